// The seller's side of each protocol. The answers leave this page only in the actions accept and bid.
import { fill, focus, lock, mark, read, textOf } from './answers.js';
import { commitmentUnder, newSalt } from './commitment.js';
import { price } from './pricing.js';
import { StoredValue } from './stored.js';

// After one of these refusals, the server has a page that says how things stand.
const ENDINGS = [
  'campaign-closed',
  'campaign-paused',
  'campaign-full',
  'budget-spent',
  'offer-expired',
  'invite-used',
  'sale-voided',
];

const WAIT_MILLISECONDS = 2000;
const DAY_MILLISECONDS = 24 * 3600 * 1000;

const byId = id => document.getElementById(id);
const { invite, protocol, currency, decimals, isOpen, hasEnded } = byId('invite').dataset;
const token = location.pathname.split('/')[2];

// Answers last as long as the tab. A commitment lasts longer, since the offer cannot be accepted without it.
const draft = new StoredValue(() => sessionStorage, `emptor-${invite}`);
const commitment = new StoredValue(() => localStorage, `emptor-${invite}`);

const fields = [...document.querySelectorAll('[data-kind]')];
const costField = fields.at(-1);
const cellFields = fields.filter(field => field !== costField && !field.dataset.column.startsWith('emptor_'));
const secondsBefore = draft.get()?.seconds ?? 0;
let sale;
let isBusy = false;

class Refusal extends Error {
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

function money(amount) {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: 6 };
  return `${Number(amount).toLocaleString('en-US', digits)} ${currency}`;
}

/** How long the form has been open. A time that is far too short makes the buyer look twice. */
function secondsSoFar() {
  return secondsBefore + Math.round(performance.now() / 1000);
}

function saveDraft({ wasPriced }) {
  draft.set({ texts: fields.map(textOf), wasPriced, seconds: secondsSoFar() });
}

function forget() {
  draft.clear();
  commitment.clear();
}

function show(step, values = {}) {
  for (const section of document.querySelectorAll('[data-step]')) {
    section.hidden = section.dataset.step !== step;
  }
  for (const slot of document.querySelectorAll('[data-show]')) {
    slot.textContent = values[slot.dataset.show] ?? '';
  }
  document.querySelector(`[data-step="${step}"] h2`).focus();
}

async function post(route, body = {}) {
  const response = await fetch(`/v1/${route}`, {
    method: 'POST',
    headers: { Authorization: `Bearer ${token}` },
    body: JSON.stringify(body),
  });
  const answer = await response.json();
  if (!response.ok) {
    throw new Refusal(answer);
  }
  return answer;
}

/** Posts a request, again and again while other sellers' offers hold the money. */
async function postInTurn(route, body) {
  const step = document.querySelector('[data-step]:not([hidden])').dataset.step;
  const waiting = document.querySelector('[data-step="waiting"]');
  while (true) {
    try {
      return await post(route, body);
    } catch (error) {
      if (error.problem?.code !== 'campaign-crowded') {
        // The seller needs their button back, to try again.
        showIf(!waiting.hidden, step);
        throw error;
      }
    }

    showIf(waiting.hidden, 'waiting');
    await new Promise(resolve => setTimeout(resolve, WAIT_MILLISECONDS));
  }
}

function showIf(condition, step) {
  if (condition) {
    show(step, { cost: sale && money(sale.cost) });
  }
}

/** Runs one action at a time. Every request is safe to repeat, so after a failure the same button tries again. */
async function act(action) {
  if (isBusy) {
    return;
  }

  setBusy(true);
  byId('trouble').textContent = '';
  try {
    await action();
  } catch (error) {
    explain(error);
  } finally {
    setBusy(false);
  }
}

function setBusy(value) {
  isBusy = value;
  byId('invite').ariaBusy = value;
}

function explain(error) {
  const { code, field: column } = error.problem ?? {};
  const field = column && fields.find(candidate => candidate.dataset.column === column);
  if (field) {
    show('answers');
    mark(field, error.message);
    focus(field);
  } else if (ENDINGS.includes(code)) {
    location.reload();
  } else {
    byId('trouble').textContent = error.problem
      ? error.message
      : 'We could not reach the server. Your answers are still here, so check your connection and try again.';
    byId('trouble').scrollIntoView({ block: 'center' });
  }
}

async function proceed() {
  // Another tab may have committed since this one opened, and what it fixed then holds here too.
  if (showCommitted()) {
    byId('overruled').hidden = false;
    byId('overruled').scrollIntoView({ block: 'center' });
    return;
  }

  const values = fields.map(read);
  const firstWrong = values.indexOf(undefined);
  if (firstWrong >= 0) {
    focus(fields[firstWrong]);
    return;
  }

  const cost = values.pop();
  const record = new Map(values.map((value, index) => [fields[index].dataset.column, value]));
  sale = { cost, record, seconds: commitment.get()?.seconds ?? secondsSoFar() };
  if (protocol === 'broker') {
    show('bid', { cost: money(cost) });
  } else {
    await showPrice();
  }
}

async function showPrice() {
  const menu = protocol === 'direct' ? await postInTurn('offer') : await commit();
  const micros = price(menu, sale.record);
  sale.price = micros / 1e6;
  saveDraft({ wasPriced: true });

  const shown = {
    price: money(sale.price),
    cost: money(sale.cost),
    deadline: new Date(menu.expiresAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' }),
  };

  // The margin keeps a rounding error from lifting a cost above a price that equals it.
  const coversCost = micros >= sale.cost * 1e6 * (1 - 1e-15);
  const hasOffer = micros > 0 || !menu.minPrice;
  if (hasOffer && coversCost) {
    show('offer', shown);
    return;
  }

  // Saying no at once frees the money that the offer holds for other sellers.
  await post('offer/decline');
  forget();
  show(hasOffer ? 'too-low' : 'no-offer', shown);
}

/** Asks for the offer with a hash of what the protocol fixes, which then cannot change. */
async function commit() {
  if (!crypto.subtle) {
    throw new Refusal({ detail: 'This page needs a secure (https) link. Please tell whoever sent it to you.' });
  }

  const answers = protocol === 'sealed' ? { texts: fields.map(textOf), seconds: sale.seconds } : {};
  const committed = commitment.get() ?? { cost: sale.cost, salt: newSalt(), ...answers };
  commitment.set({ expires: Date.now() + DAY_MILLISECONDS, ...committed });
  sale.salt = committed.salt;
  showCommitted();
  try {
    const cells = cellFields.map(field => sale.record.get(field.dataset.column));
    const hash = await commitmentUnder(protocol, sale.cost, sale.salt, cells);
    const menu = await postInTurn('offer', { commitment: hash });

    // A tab that was opened during the wait has cleared it. The extra day allows for a wrong clock.
    commitment.set({ ...committed, expires: Date.parse(menu.expiresAt) + DAY_MILLISECONDS });
    return menu;
  } catch (error) {
    const isOpenElsewhere = error.problem?.code === 'invite-used' && isOpen;
    if (!isOpenElsewhere) {
      throw error;
    }

    commitment.clear();
    throw new Refusal({ detail: 'You asked for this offer in another browser. Please finish there.' });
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
    lock(field);
  }
  return differs && protocol === 'sealed';
}

async function end(route, body) {
  await postInTurn(route, body);
  forget();
  location.reload();
}

// A button names its action in data-do.
const actions = {
  accept: () => end('offer/accept', { ...sale, record: Object.fromEntries(sale.record) }),
  bid: () => end('bid', { ...sale, record: Object.fromEntries(sale.record) }),
  decline: () => end('offer/decline'),
  leave: () => show('leave'),
  back: () => show('answers'),
};

function restore() {
  draft.get()?.texts.forEach((text, index) => fill(fields[index], text));
  if (!isOpen) {
    commitment.clear();
  }
  showCommitted();
}

function listen() {
  const form = byId('answers');
  form.addEventListener('submit', event => {
    event.preventDefault();
    act(proceed);
  });
  form.addEventListener('change', event => read(event.target.closest('[data-kind]')));
  form.addEventListener('input', () => saveDraft({ wasPriced: false }));
  for (const button of document.querySelectorAll('[data-do]')) {
    button.addEventListener('click', () => act(actions[button.dataset.do]));
  }
}

// A page that the Back button restores may show an offer that has since ended.
addEventListener('pageshow', event => {
  if (event.persisted) {
    location.reload();
  }
});

StoredValue.clearExpired(() => localStorage);
if (hasEnded) {
  forget();
}

if (fields.length > 0) {
  restore();
  listen();
  if (isOpen && draft.get()?.wasPriced) {
    act(proceed);
  }
}
