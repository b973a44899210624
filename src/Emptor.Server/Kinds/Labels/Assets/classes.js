// The buttons for the classes, which a key, a tap or a search chooses among.

const LONGEST_UNBROKEN = 28;

const fieldset = document.getElementById('classes');
const list = fieldset.querySelector('.labels');
const search = document.getElementById('find');
const buttons = [...list.children];
const hasKeyboard = matchMedia('(hover: hover)').matches;

// With a search box: the buttons that match, the best first, and the place of the one that Enter chooses.
let matches = [];
let place = 0;

const plain = text => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replace(/[\s_-]+/g, ' ').trim();

/** A class as the worker reads it. A long one may break where its button does, and not inside a word. */
export function textOf(label) {
  const { text } = buttons.find(button => button.dataset.label === label).dataset;
  return text.length > LONGEST_UNBROKEN ? text.replaceAll('_', '\u200b_') : text;
}

/** Gets ready for another item. One that cannot be seen cannot be answered. */
export function resetClasses(canAnswer) {
  fieldset.disabled = !canAnswer;
  if (search) {
    search.value = '';
    filter();
    if (hasKeyboard) {
      search.focus({ preventScroll: true });
    }
  }
}

/** How well a button matches a search, where less is better. It is -1 if it does not match. */
function rank(button, wanted) {
  const text = plain(button.dataset.text);
  const words = wanted.split(' ');
  const ways = [
    button.dataset.key === wanted,
    text === wanted,
    text.startsWith(wanted),
    words.every(word => ` ${text}`.includes(` ${word}`)),
    words.every(word => text.replaceAll(' ', '').includes(word)),
  ];
  return ways.indexOf(true);
}

function filter() {
  const wanted = plain(search.value);
  const ranks = new Map(buttons.map(button => [button, rank(button, wanted)]));
  const found = buttons.filter(button => ranks.get(button) >= 0).sort((a, b) => ranks.get(a) - ranks.get(b));
  matches = wanted ? found : [];
  list.replaceChildren(...(wanted ? found : buttons));
  list.scrollTop = 0;
  document.getElementById('no-match').hidden = list.children.length > 0;
  highlight(0);
}

function highlight(next) {
  place = Math.max(0, Math.min(next, matches.length - 1));
  for (const button of buttons) {
    button.classList.toggle('primary', button === matches[place]);
  }
}

function pressInSearch(event, choose) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    highlight(place + step);
    matches[place]?.scrollIntoView({ block: 'nearest' });
  } else if (event.key === 'Enter' && matches[place] && !event.repeat && !event.isComposing) {
    choose(matches[place].dataset.label);
  }
}

function press(event, choose) {
  if (event.ctrlKey || event.metaKey || event.altKey || fieldset.disabled || !fieldset.checkVisibility()) {
    return;
  }

  if (!search) {
    const button = buttons.find(one => one.dataset.key === event.key.toLowerCase());
    if (button && !event.repeat) {
      choose(button.dataset.label);
    }
  } else if (event.target === search) {
    pressInSearch(event, choose);
  } else if (/^\S$/u.test(event.key)) {
    // The character then goes into the box.
    search.focus();
  }
}

/** Calls back with the class that the worker chooses. */
export function onChoice(choose) {
  for (const button of buttons) {
    button.addEventListener('click', () => choose(button.dataset.label));
  }

  search?.addEventListener('input', filter);
  addEventListener('keydown', event => press(event, choose));
}
