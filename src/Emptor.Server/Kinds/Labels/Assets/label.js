// A worker's page: one item after another, by a key or a tap.

import { act, connectButtons, currentView, send, show, showTrouble } from './invite.js';
import { figure, money } from './locale.js';

const WAIT_MILLISECONDS = 1500;

// A double tap must not label an item that has only just appeared.
const LOOK_MILLISECONDS = 250;

const image = document.querySelector('#item img');
const tooLate = document.getElementById('too-late');
const labelButtons = [...document.querySelectorAll('[data-label]')];

let work;
let shownAt = 0;

async function display(latest, view = latest.state) {
  work = latest;
  if (view === 'item') {
    await fill(work.item);
  }

  if (view !== currentView() || view !== 'wait') {
    show(view, { answers: figure(work.answers), earned: money(work.earned) });
  }
  document.getElementById('earnings').hidden = false;
  shownAt = performance.now();
  if (view === 'wait') {
    setTimeout(keepWaiting, WAIT_MILLISECONDS);
  }
}

async function fill(item) {
  image.hidden = !item.image;
  if (item.image) {
    image.src = item.image;

    // An image that cannot be shown can still be skipped.
    await image.decode().catch(() => {});
  }
  for (const cell of document.querySelectorAll('[data-column]')) {
    cell.textContent = item.record[cell.dataset.column];
  }
}

const next = async () => display((await send('POST', 'item')).answer);

function keepWaiting() {
  act(next, error => {
    showTrouble(error);
    setTimeout(keepWaiting, WAIT_MILLISECONDS);
  });
}

async function endTurn(outcome) {
  tooLate.hidden = true;
  try {
    await display((await send('POST', 'item/answer', { turn: work.item.turn, ...outcome })).answer);
  } catch (error) {
    if (error.problem?.code !== 'offer-expired') {
      throw error;
    }
    tooLate.hidden = false;
    await next();
  }
}

function choose(button) {
  if (currentView() === 'item' && performance.now() - shownAt > LOOK_MILLISECONDS) {
    act(() => endTurn({ label: button.dataset.label }));
  }
}

for (const button of labelButtons) {
  button.addEventListener('click', () => choose(button));
}

addEventListener('keydown', event => {
  const button = labelButtons.find(one => one.ariaKeyShortcuts === event.key.toLowerCase());
  if (button && !event.repeat && !event.ctrlKey && !event.metaKey && !event.altKey) {
    choose(button);
  }
});

connectButtons({
  next,
  skip: () => endTurn({ skip: true }),
  stop: () => display(work, 'stopped'),
});
