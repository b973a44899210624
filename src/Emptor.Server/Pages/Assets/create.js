// The form for a new campaign. It is sent from here, so that a refusal loses neither the chosen file nor the text.

const form = document.getElementById('create');
const columns = document.getElementById('columns');
let latest = 0, latestAdvice = 0, isCreating = false;

/** Gives the answer, or shows its problem in a notice and gives nothing. */
async function send(address, notice) {
  notice.textContent = '';
  form.querySelectorAll('[aria-invalid]').forEach(control => control.removeAttribute('aria-invalid'));
  if (form.elements.pilot.files[0]?.size > form.dataset.limit) {
    notice.textContent = `The file is larger than the limit of ${form.dataset.limit >> 20} MB. A few thousand rows are enough.`;
    return;
  }
  try {
    const response = await fetch(address, { method: 'POST', body: new FormData(form) });
    if (response.ok && !response.redirected) return response;
    const { detail, field } = response.redirected ? { detail: 'You are signed out. Sign in in another tab, and try again.' } : await response.json();
    notice.textContent = detail;
    const control = form.elements.namedItem(field ?? '');
    control?.closest('details')?.setAttribute('open', '');
    control?.setAttribute('aria-invalid', 'true');
  } catch {
    notice.textContent = 'The server is not answering, or the file has changed. Choose it again.';
  }
}

document.getElementById('reading').addEventListener('change', async () => {
  const turn = ++latest;
  const markup = await (await send('/campaigns/new/columns', document.getElementById('unread')))?.text();
  if (turn === latest) columns.innerHTML = markup ?? '';
});

// Advice is only a help. What stops it, such as a missing label, is reported when the form is sent.
columns.addEventListener('change', async event => {
  if (!['Label', 'Task', 'Positive', 'goal'].includes(event.target.name)) return;
  const turn = ++latestAdvice;
  const notice = document.getElementById('advice');
  const request = { method: 'POST', body: new FormData(form) };
  const response = await fetch('/campaigns/new/advice', request).catch(() => null);
  const advice = response?.ok && !response.redirected ? await response.text() : '';
  if (turn === latestAdvice) notice.textContent = advice;
});

form.addEventListener('submit', async event => {
  event.preventDefault();
  if (isCreating) return;
  form.ariaBusy = isCreating = true;
  const created = await send(form.action, document.getElementById('refused'));
  if (created) location.assign(created.headers.get('Location'));
  form.ariaBusy = isCreating = false;
});
