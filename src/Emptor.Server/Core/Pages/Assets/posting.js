// Posts one of the operator's long forms from the page, so that a refusal loses neither a chosen file nor any text.
import { KeptChoices } from './choices.js';

export const post = (address, form, button) => fetch(address, { method: 'POST', body: new FormData(form, button) });

/** Gives the answer, or shows its problem in a notice and gives nothing. */
export async function send(address, form, notice, button) {
  notice.textContent = '';
  for (const control of form.querySelectorAll('[aria-invalid]')) {
    control.removeAttribute('aria-invalid');
  }

  try {
    const response = await post(address, form, button);
    if (response.redirected) {
      notice.textContent = 'You are signed out. Sign in in another tab, and try again.';
    } else if (response.ok) {
      return response;
    } else {
      showProblem(await response.json(), form, notice);
    }
  } catch {
    const hasFile = form.querySelector('[type="file"]');
    notice.textContent = hasFile
      ? 'The server is not answering, or the file has changed. Choose it again.'
      : 'The server is not answering. Your changes are still here, so try again.';
  }
}

/** The same for a form with files. If they are past its limit, the notice gives some advice. */
export async function sendFiles(address, form, notice, advice) {
  const files = [...form.querySelectorAll('[type="file"]')].flatMap(input => [...input.files]);
  if (files.reduce((bytes, file) => bytes + file.size, 0) > form.dataset.limit) {
    notice.textContent = `That is larger than the limit of ${form.dataset.limit >> 20} MB. ${advice}`;
    return;
  }

  return await send(address, form, notice);
}

/** Has the server read a form's table whenever something in a part of it changes, and shows what it says. */
export function showColumnsOf(form, table, part, advice) {
  // Answers can arrive out of order, so requests are numbered and only the latest one's answer is shown.
  let latest = 0;
  const columns = document.getElementById('columns');
  const unread = document.getElementById('unread');
  const choices = new KeptChoices(columns);

  async function showColumns() {
    const request = ++latest;
    const response = await sendFiles(`${form.action}/columns`, form, unread, advice);
    const markup = await response?.text();
    if (request === latest) {
      columns.innerHTML = markup ?? '';
      const lost = markup ? choices.restore() : [];
      if (lost.length > 0) {
        unread.textContent = `The table now has other columns, so choose again: ${lost.join('; ')}.`;
      }
    }
  }

  part.addEventListener('change', showColumns);

  // The table may have been chosen before this script arrived.
  if (table.files.length > 0) {
    showColumns();
  }
}

function showProblem({ detail, field }, form, notice) {
  notice.textContent = detail;
  const control = form.elements.namedItem(field ?? '');
  control?.closest('details')?.setAttribute('open', '');
  control?.setAttribute('aria-invalid', 'true');
  control?.focus();
  control?.scrollIntoView({ block: 'center' });
}

/** Sends a form once at a time, and then goes where the answer says. */
export function onSubmit(form, submit) {
  form.addEventListener('submit', async event => {
    event.preventDefault();
    if (form.ariaBusy === 'true') {
      return;
    }

    form.ariaBusy = true;
    const response = await submit(event.submitter);
    if (response) {
      location.assign(response.headers.get('Location'));
    }
    form.ariaBusy = false;
  });

  // They start disabled: without this script the browser would post the form itself, and show an empty page.
  for (const button of form.querySelectorAll('button')) {
    button.disabled = false;
  }

  // The browser cannot point at a wrong field that is folded away.
  form.addEventListener('invalid', event => event.target.closest('details')?.setAttribute('open', ''), true);
}
