// The form for a new label campaign, whose columns appear once the table of items has been read.

import { onSubmit, sendFiles, showColumnsOf } from './posting.js';

const form = document.getElementById('new-pool');
const advice = "Upload a part, and the rest with 'emptor labels add'.";

showColumnsOf(form, form.elements.items, form.elements.items, advice);
onSubmit(form, () => sendFiles(form.action, form, document.getElementById('refused'), advice));
