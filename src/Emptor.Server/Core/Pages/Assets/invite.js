// What every page of an invite needs: its requests, its views, and what the browser keeps for it.

import { say } from './locale.js';
import { StoredValue } from './stored.js';

const root = document.getElementById('invite');
const trouble = document.getElementById('trouble');
const token = location.pathname.split('/')[2];

export const facts = root.dataset;

// Answers last as long as the tab. A commitment lasts longer, since the offer cannot be accepted without it.
export const draft = new StoredValue(() => sessionStorage, `emptor-${facts.invite}`);
export const commitment = new StoredValue(() => localStorage, `emptor-${facts.invite}`);

export class Refusal extends Error {
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

export function forget() {
  draft.clear();
  commitment.clear();
}

export const currentView = () => document.querySelector('[data-view]:not([hidden])').dataset.view;

export function show(view, values = {}) {
  for (const section of document.querySelectorAll('[data-view]')) {
    section.hidden = section.dataset.view !== view;
  }
  for (const slot of document.querySelectorAll('[data-show]')) {
    slot.textContent = values[slot.dataset.show] ?? '';
  }
  const headings = [...document.querySelectorAll(`[data-view="${view}"] h2[tabindex]`)];
  headings.find(heading => !heading.closest('[hidden]')).focus();
}

/** Gives the answer, and whether the server had given it before. */
export async function send(method, route, body = {}) {
  const response = await fetch(`/v1/${route}`, {
    method,
    headers: { Authorization: `Bearer ${token}` },
    body: method === 'GET' ? undefined : JSON.stringify(body),
  });
  const answer = await response.json();
  if (!response.ok) {
    throw new Refusal(answer);
  }
  return { answer, isReplay: response.headers.has('Idempotent-Replayed') };
}

export function showTrouble(error) {
  if (!error.problem) {
    trouble.textContent = say('error.connection');
  } else {
    trouble.textContent = [429, 503].includes(error.problem.status) ? say('error.busy') : error.message;
  }
  trouble.scrollIntoView({ block: 'center' });
}

/** Runs one action at a time. Every request is safe to repeat, so after a failure the same button tries again. */
export async function act(action, explain = showTrouble) {
  if (root.ariaBusy === 'true') {
    return;
  }
  root.ariaBusy = true;
  trouble.textContent = '';
  try {
    await action();
  } catch (error) {
    explain(error);
  } finally {
    root.ariaBusy = false;
  }
}

/** A button names its action in data-do. */
export function connectButtons(actions, explain) {
  for (const button of document.querySelectorAll('[data-do]')) {
    button.addEventListener('click', () => act(actions[button.dataset.do], explain));
  }
}

// A page that the Back button restores may show an offer that has since ended.
addEventListener('pageshow', event => {
  if (event.persisted) {
    location.reload();
  }
});

StoredValue.clearExpired(() => localStorage);
