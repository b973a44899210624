// Keeps what the operator has chosen in a part of a form that the server draws again.

const wordsOf = element => element.textContent.trim();

/** A control's name may hold a column's place, which can change. Its label names the column itself. */
const labelOf = control => control.ariaLabel ?? wordsOf(control.labels[0]);

export class KeptChoices {
  #part;
  #byLabel = new Map();

  constructor(part) {
    this.#part = part;
    part.addEventListener('input', ({ target }) => {
      const option = target.selectedOptions?.[0];
      const choice = { value: target.value, checked: target.checked, words: option && wordsOf(option) };
      this.#byLabel.set(labelOf(target), choice);
    });
  }

  /** Makes the choices again, and gives the labels of those that can no longer be made. */
  restore() {    const controls = [...this.#part.querySelectorAll('input, select, textarea')];
    const byLabel = new Map(controls.map(control => [labelOf(control), control]));
    const lost = [];
    for (const [label, choice] of this.#byLabel) {
      if (!byLabel.has(label) || !choose(byLabel.get(label), choice)) {
        lost.push(label);
      }
    }
    return lost;
  }
}

function choose(control, { value, checked, words }) {
  if (control.type === 'checkbox') {
    control.checked = checked;
  } else if (control.options) {
    // A value that is a number is a column's place, so there only the words count.
    const isSame = option => (/^\d+$/.test(value) ? wordsOf(option) === words : option.value === value);
    const option = [...control.options].find(isSame);
    if (!option) {
      return false;
    }
    option.selected = true;
  } else {
    control.value = value;
  }
  return true;
}
