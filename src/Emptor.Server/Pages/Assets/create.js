// The form for a new campaign. It is sent from here, so that a refusal loses neither the chosen file nor the text.

const FIELDS_WITH_ADVICE = ['Label', 'Task', 'Positive', 'goal'];

const form = document.getElementById('create');
const columns = document.getElementById('columns');

// Answers can arrive out of order, so requests are numbered and only the latest one's answer is shown.
let latestReading = 0;
let latestAdvice = 0;
let isCreating = false;

const post = address => fetch(address, { method: 'POST', body: new FormData(form) });

/** Gives the answer, or shows its problem in a notice and gives nothing. */
async function send(address, notice) {
  notice.textContent = '';
  for (const control of form.querySelectorAll('[aria-invalid]')) {
    control.removeAttribute('aria-invalid');
  }

  if (form.elements.pilot.files[0]?.size > form.dataset.limit) {
    const megabytes = form.dataset.limit >> 20;
    notice.textContent = `The file is larger than the limit of ${megabytes} MB. A few thousand rows are enough.`;
    return;
  }

  try {
    const response = await post(address);
    if (response.redirected) {
      notice.textContent = 'You are signed out. Sign in in another tab, and try again.';
    } else if (response.ok) {
      return response;
    } else {
      showProblem(await response.json(), notice);
    }
  } catch {
    notice.textContent = 'The server is not answering, or the file has changed. Choose it again.';
  }
}

function showProblem({ detail, field }, notice) {
  notice.textContent = detail;
  const control = form.elements.namedItem(field ?? '');
  control?.closest('details')?.setAttribute('open', '');
  control?.setAttribute('aria-invalid', 'true');
}

async function showColumns() {
  const request = ++latestReading;
  const response = await send('/campaigns/new/columns', document.getElementById('unread'));
  const markup = await response?.text();
  if (request === latestReading) {
    columns.innerHTML = markup ?? '';
  }
}

/** Advice is only a help. What stops it, such as a missing label, is reported when the form is sent. */
async function showAdvice(event) {
  if (!FIELDS_WITH_ADVICE.includes(event.target.name)) {
    return;
  }

  const request = ++latestAdvice;
  const notice = document.getElementById('advice');
  const response = await post('/campaigns/new/advice').catch(() => null);
  const advice = response?.ok && !response.redirected ? await response.text() : '';
  if (request === latestAdvice) {
    notice.textContent = advice;
  }
}

async function create(event) {
  event.preventDefault();
  if (isCreating) {
    return;
  }

  setCreating(true);
  const created = await send(form.action, document.getElementById('refused'));
  if (created) {
    location.assign(created.headers.get('Location'));
  }
  setCreating(false);
}

function setCreating(value) {
  isCreating = value;
  form.ariaBusy = value;
}

document.getElementById('reading').addEventListener('change', showColumns);
columns.addEventListener('change', showAdvice);
form.addEventListener('submit', create);
