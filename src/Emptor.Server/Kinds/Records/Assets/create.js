// The form for a new campaign, whose columns appear once the pilot table has been read.

import { onSubmit, post, sendFiles, showColumnsOf } from './posting.js';

const FIELDS_WITH_ADVICE = ['Label', 'Task', 'Positive', 'goal'];

const IF_TOO_LARGE = 'A few thousand rows are enough.';

const form = document.getElementById('create');
const columns = document.getElementById('columns');

// Answers can arrive out of order, so requests are numbered and only the latest one's answer is shown.
let latestAdvice = 0;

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

showColumnsOf(form, form.elements.pilot, document.getElementById('reading'), IF_TOO_LARGE);
columns.addEventListener('change', showAdvice);
onSubmit(form, () => sendFiles(form.action, form, document.getElementById('refused'), IF_TOO_LARGE));
