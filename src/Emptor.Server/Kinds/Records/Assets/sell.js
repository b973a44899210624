// The seller's side of each protocol. The answers leave this page only in the actions accept and bid.

import { fill, focus, keepSkipConsistent, lock, mark, read, skipBoxOf, textOf } from './answers.js';
import { commitmentUnder, newSalt } from './commitment.js';
import { Refusal, act, commitment, connectButtons, currentView, draft, facts, forget } from './invite.js';
import { send, show, showTrouble } from './invite.js';
import { money, say, time } from './locale.js';
import { price } from './pricing.js';
import { currentStep, goToStep, isLastStep, showStep, stepOf } from './steps.js';
import { listAnswers } from './summary.js';
import { postInTurn, StoppedWaiting } from './waiting.js';

// After one of these refusals, the server has a page that says how things stand.
const ENDINGS = [
  'campaign-closed',
  'campaign-paused',
  'campaign-full',
  'budget-spent',
  'offer-expired',
  'invite-used',
  'sale-voided',
  'unknown-key',
];

const CHECK_MILLISECONDS = 5000;
const DAY_MILLISECONDS = 24 * 3600 * 1000;

const byId = id => document.getElementById(id);
const { protocol, isOpen, maxPrice, wording } = facts;

const fields = [...document.querySelectorAll('[data-kind]')];
const costField = fields.at(-1);
const cellFields = fields.filter(field => field !== costField && !field.dataset.column.startsWith('emptor_'));
const secondsBefore = draft.get()?.seconds ?? 0;
let sale;

/** How long the form has been open. A time that is far too short makes the buyer look twice. */
function secondsSoFar() {
  return secondsBefore + Math.round(performance.now() / 1000);
}

function saveDraft({ wasPriced }) {
  const skipped = fields.map(field => skipBoxOf(field)?.checked);
  draft.set({ texts: fields.map(textOf), skipped, step: currentStep(), wasPriced, seconds: secondsSoFar() });
}

function explain(error) {
  if (error instanceof StoppedWaiting) {
    show('answers');
    return;
  }

  const { code, field: column } = error.problem ?? {};
  const field = column && fields.find(candidate => candidate.dataset.column === column);
  if (field) {
    show('answers');
    mark(field, error.message);
    goToField(field);
  } else if (ENDINGS.includes(code)) {
    location.reload();
  } else {
    showTrouble(error);
  }
}

function goToField(field) {
  showStep(stepOf(field));
  focus(field);
}

/** The values of some fields or, if one is wrong, nothing. The seller is then taken to the first of those. */
function readAll(some) {
  const values = some.map(read);
  const firstWrong = values.indexOf(undefined);
  if (firstWrong < 0) {
    return values;
  }
  goToField(some[firstWrong]);
}

function moveStep(by) {
  goToStep(currentStep() + by);
  saveDraft({ wasPriced: false });
}

async function submitStep() {
  if (isLastStep()) {
    await finishForm();
  } else if (readAll(fields.filter(field => stepOf(field) === currentStep()))) {
    moveStep(1);
  }
}

async function finishForm() {
  if (!readSale()) {
    return;
  }

  // No price can reach such a cost. The seller hears that first, while it can still be changed.
  if (Number(sale.cost) > Number(maxPrice) && !commitment.get()) {
    show('too-high', { cost: money(sale.cost) });
  } else {
    await showTerms();
  }
}

/** Takes the record and the cost from the form, and gives whether they are ready to be priced. */
function readSale() {
  // Another tab may have committed since this one opened, and what it fixed then holds here too.
  if (showCommitted()) {
    show('answers');
    byId('overruled').hidden = false;
    byId('overruled').scrollIntoView({ block: 'center' });
    return false;
  }

  const values = readAll(fields);
  if (values) {
    const cost = values.pop();
    const record = new Map(values.map((value, index) => [fields[index].dataset.column, value]));
    sale = { cost, record, seconds: commitment.get()?.seconds ?? secondsSoFar(), wording: Number(wording) };
  }
  return Boolean(values);
}

async function showTerms() {
  listAnswers(fields.slice(0, -1));
  if (protocol === 'broker') {
    show('bid', { cost: money(sale.cost) });
  } else {
    await showPrice();
  }
}

async function showPrice() {
  const { answer: menu, isReplay } = protocol === 'direct' ? await postInTurn('offer') : await commit();
  if (isReplay && (await reloadIfEnded())) {
    return;
  }

  const micros = price(menu, sale.record);
  sale.price = micros / 1e6;
  saveDraft({ wasPriced: true });
  const shown = { price: money(sale.price), cost: money(sale.cost), deadline: time(menu.expiresAt) };

  // The margin keeps a rounding error from lifting a cost above a price that equals it.
  const coversCost = micros >= sale.cost * 1e6 * (1 - 1e-15);
  const hasOffer = micros > 0 || !menu.minPrice;
  if (hasOffer && coversCost) {
    show('offer', shown);
    return;
  }

  // Another tab or device may be about to accept this offer, so only the seller may end it.
  if (isReplay) {
    show('still-open', shown);
    return;
  }

  // Saying no at once frees the money that the offer holds for other sellers.
  await send('POST', 'offer/decline');
  forget();
  show(hasOffer ? 'too-low' : 'no-offer', shown);
}

/** The offer may have ended on another page, or by its time. It gives whether it has. */
async function reloadIfEnded() {
  const { answer: invite } = await send('GET', 'invite');
  const hasEnded = invite.state !== 'open';
  if (hasEnded) {
    location.reload();
  }
  return hasEnded;
}

/** Keeps a price from staying on the screen once it cannot be had. A check that fails is simply made again. */
function checkShownPrice() {
  if (!document.hidden && ['offer', 'still-open'].includes(currentView())) {
    reloadIfEnded().catch(() => {});
  }
}

/** Asks for the offer with a hash of what the protocol fixes, which then cannot change. */
async function commit() {
  if (!crypto.subtle) {
    throw new Refusal({ detail: say('error.https') });
  }

  const answers = protocol === 'sealed' ? { texts: fields.map(textOf), seconds: sale.seconds } : {};
  const committed = commitment.get() ?? { cost: textOf(costField), salt: newSalt(), ...answers };
  commitment.set({ expires: Date.now() + DAY_MILLISECONDS, ...committed });
  sale.salt = committed.salt;
  showCommitted();
  try {
    const cells = cellFields.map(field => sale.record.get(field.dataset.column));
    const hash = await commitmentUnder(protocol, sale.cost, sale.salt, cells);
    const offer = await postInTurn('offer', { commitment: hash });

    // A tab that was opened during the wait has cleared it. The extra day allows for a wrong clock.
    commitment.set({ ...committed, expires: Date.parse(offer.answer.expiresAt) + DAY_MILLISECONDS });
    return offer;
  } catch (error) {
    const isOpenElsewhere = error.problem?.code === 'invite-used' && isOpen;
    if (!isOpenElsewhere) {
      throw error;
    }
    commitment.clear();
    throw new Refusal({ detail: say('error.otherBrowser') });
  }
}

/** Fills in and locks whatever has been committed to. It gives whether a sealed answer replaced another. */
function showCommitted() {
  const committed = commitment.get();
  if (!committed) {
    return false;
  }

  const sealed = committed.texts?.map((text, index) => [fields[index], text ?? undefined]);
  const fixed = sealed ?? [[costField, committed.cost]];
  const differs = fixed.some(([field, text]) => textOf(field) !== text);
  for (const [field, text] of fixed) {
    fill(field, text);
    keepSkipConsistent(field);
    lock(field);
  }
  return differs && protocol === 'sealed';
}

async function end(route, body) {
  await postInTurn(route, body);
  forget();
  location.reload();
}

async function sellIfAgreed(route) {
  const consent = byId('consent');
  const hasAgreed = consent.querySelector('input').checked;
  mark(consent, hasAgreed ? '' : say('error.consent'));
  if (hasAgreed) {
    await end(route, { ...sale, record: Object.fromEntries(sale.record) });
  } else {
    focus(consent);
  }
}

async function goOn() {
  if (readSale()) {
    await showTerms();
  }
}

function restore() {
  const { texts = [], skipped = [], step = 0 } = draft.get() ?? {};
  for (const [index, text] of texts.entries()) {
    fill(fields[index], text);
    if (skipped[index] && skipBoxOf(fields[index])) {
      skipBoxOf(fields[index]).checked = true;
    }
  }
  showStep(step);
  if (!isOpen) {
    commitment.clear();
  }
  showCommitted();
}

function listen() {
  const form = byId('answers');
  form.addEventListener('submit', event => {
    event.preventDefault();
    act(submitStep, explain);
  });
  form.addEventListener('change', event => read(event.target.closest('[data-kind]')));
  form.addEventListener('input', event => {
    keepSkipConsistent(event.target.closest('[data-kind]'), event.target);
    saveDraft({ wasPriced: false });
  });
  document.addEventListener('visibilitychange', checkShownPrice);
  setInterval(checkShownPrice, CHECK_MILLISECONDS);
  byId('previous').addEventListener('click', () => moveStep(-1));
  byId('consent').addEventListener('change', () => mark(byId('consent'), ''));

  const actions = {
    accept: () => sellIfAgreed('offer/accept'),
    bid: () => sellIfAgreed('bid'),
    decline: () => end('offer/decline'),
    leave: () => show('leave'),
    back: () => show('answers'),
    goOn,
  };
  connectButtons(actions, explain);
}

restore();
listen();
if (isOpen && draft.get()?.wasPriced) {
  act(goOn, explain);
}
