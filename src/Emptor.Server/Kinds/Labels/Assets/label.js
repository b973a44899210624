// A worker's page: one item after another, by a key or a tap.

import { onChoice, resetClasses, textOf } from './classes.js';
import { act, connectButtons, currentView, send, show, showTrouble } from './invite.js';
import { figure, money } from './locale.js';

const WAIT_MILLISECONDS = 1500;
const WATCH_MILLISECONDS = 5000;
const UNKNOWN_TOKEN = 401;

// A double tap must not end the turn of an item that has only just appeared.
const LOOK_MILLISECONDS = 250;

const part = id => document.getElementById(id);
const buttonFor = action => document.querySelector(`[data-do="${action}"]`);
const card = document.querySelector('[data-view="item"]');
const image = document.querySelector('#item img');

let work;
let shownAt = 0;

// While the last answer is being changed: the view to go back to.
let viewBefore;

const shownItem = () => (viewBefore ? work.last : work.item);

async function display(latest, view = latest.state, before = undefined) {
  [work, viewBefore] = [latest, before];
  const canAnswer = view === 'item' && (await fill(shownItem()));
  if (view !== currentView() || view !== 'wait') {
    const last = work.last && textOf(work.last.label);
    show(view, { answers: figure(work.answers), earned: money(work.earned), last });
  }

  part('payments').hidden = true;
  part('earnings').hidden = false;
  part('last').hidden = !work.last || Boolean(viewBefore);
  part('changing').hidden = buttonFor('keep').hidden = !viewBefore;
  buttonFor('skip').hidden = buttonFor('stop').hidden = Boolean(viewBefore);
  if (view === 'item') {
    resetClasses(canAnswer);
    scrollToStart();
  } else if (view === 'wait') {
    setTimeout(keepWaiting, WAIT_MILLISECONDS);
  }

  shownAt = performance.now();
}

/** Says whether all of the item can be seen. */
async function fill(item) {
  let hasFailed = false;
  if (item.image) {
    image.src = item.image;
    await image.decode().catch(() => (hasFailed = true));
  }

  image.hidden = !item.image || hasFailed;
  part('no-image').hidden = !hasFailed;
  for (const cell of document.querySelectorAll('[data-column]')) {
    cell.textContent = item.record[cell.dataset.column];
  }

  return !hasFailed;
}

function scrollToStart() {
  part('item').scrollTop = 0;
  const { top, bottom } = card.getBoundingClientRect();
  if (top < 0 || bottom > innerHeight) {
    card.scrollIntoView({ block: 'start' });
  }
}

/** Ends the work for a reason that no answer of the server has told. */
function end(view) {
  viewBefore = undefined;
  return work ? display({ ...work, last: undefined }, view) : show(view);
}

const explain = error => (error.problem?.status === UNKNOWN_TOKEN ? end('revoked') : showTrouble(error));
const request = async (route, body) => (await send('POST', route, body)).answer;
const next = async () => display(await request('item'));

function keepWaiting() {
  if (currentView() === 'wait') {
    act(next, error => {
      explain(error);
      setTimeout(keepWaiting, WAIT_MILLISECONDS);
    });
  }
}

async function endTurn(outcome) {
  part('too-late').hidden = true;
  try {
    const latest = await request(viewBefore ? 'item/correct' : 'item/answer', { turn: shownItem().turn, ...outcome });
    await display(latest, viewBefore === 'stopped' ? viewBefore : latest.state);
  } catch (error) {
    if (!['offer-expired', 'campaign-closed', 'answer-is-final'].includes(error.problem?.code)) {
      throw error;
    }

    part('too-late').hidden = error.problem.code !== 'offer-expired';
    await next();
    if (error.problem.code === 'answer-is-final') {
      throw error;
    }
  }
}

const hasLooked = () => performance.now() - shownAt > LOOK_MILLISECONDS;

/** Someone who is reading an item hears of a close or a revocation before they have worked on it for nothing. */
async function watch() {
  if (currentView() !== 'item' || document.hidden) {
    return;
  }

  const answer = await send('GET', 'invite').then(({ answer }) => answer, error => error);
  if (answer.problem?.status === UNKNOWN_TOKEN || answer.campaign?.state === 'closed') {
    await act(() => end(answer.problem ? 'revoked' : 'closed'));
  }
}

// However slow it is, the second click of a double click must not skip the next item too.
function dropSecondClick(event) {
  if (event.detail > 1 && event.target.closest('[data-do]')) {
    event.stopPropagation();
  }
}

card.addEventListener('click', dropSecondClick, { capture: true });

onChoice(label => hasLooked() && act(() => endTurn({ label }), explain));
connectButtons(
  {
    next,
    skip: () => hasLooked() && endTurn({ skip: true }),
    stop: () => display(work, 'stopped'),
    retry: () => display(work, 'item', viewBefore),
    change: () => display(work, 'item', currentView()),
    keep: () => display(work, viewBefore),
  },
  explain,
);
setInterval(watch, WATCH_MILLISECONDS);
