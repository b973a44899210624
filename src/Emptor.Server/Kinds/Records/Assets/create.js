// The form for a new campaign, whose columns appear once the pilot table has been read.

import { onSubmit, post, send } from './posting.js';

const FIELDS_WITH_ADVICE = ['Label', 'Task', 'Positive', 'goal'];

const form = document.getElementById('create');
const columns = document.getElementById('columns');

// Answers can arrive out of order, so requests are numbered and only the latest one's answer is shown.
let latestReading = 0;
let latestAdvice = 0;

async function sendPilot(address, notice) {
  if (form.elements.pilot.files[0]?.size > form.dataset.limit) {
    const megabytes = form.dataset.limit >> 20;
    notice.textContent = `The file is larger than the limit of ${megabytes} MB. A few thousand rows are enough.`;
    return;
  }
  return await send(address, form, notice);
}

async function showColumns() {
  const request = ++latestReading;
  const response = await sendPilot('/campaigns/new/columns', document.getElementById('unread'));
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
  const response = await post('/campaigns/new/advice', form).catch(() => null);
  const advice = response?.ok && !response.redirected ? await response.text() : '';
  if (request === latestAdvice) {
    notice.textContent = advice;
  }
}

document.getElementById('reading').addEventListener('change', showColumns);
columns.addEventListener('change', showAdvice);
onSubmit(form, () => sendPilot(form.action, document.getElementById('refused')));

// The table may have been chosen before this script arrived.
if (form.elements.pilot.files.length > 0) {
  showColumns();
}
