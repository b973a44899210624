// The editor of a draft, or of a campaign's wording.

import { onSubmit, send } from './posting.js';

const form = document.getElementById('editor');
let hasChanges = false;

async function save(button) {
  const response = await send(form.action, form, document.getElementById('refused'), button);
  hasChanges &&= !response;
  return response;
}

onSubmit(form, save);
form.addEventListener('input', () => (hasChanges = true));
addEventListener('beforeunload', event => {
  if (hasChanges) {
    event.preventDefault();
  }
});
