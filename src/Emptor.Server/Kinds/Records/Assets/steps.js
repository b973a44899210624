// The steps of the seller's form, of which one shows at a time. A short form has only one.

const steps = [...document.querySelectorAll('[data-step]')];

export const currentStep = () => steps.findIndex(step => !step.hidden);

export const isLastStep = () => currentStep() === steps.length - 1;

export const stepOf = field => steps.indexOf(field.closest('[data-step]'));

/** A stored number may be from before the operator changed the steps, so it is kept within those that exist. */
export function showStep(number) {
  const shown = steps[Math.min(number, steps.length - 1)];
  for (const step of steps) {
    step.hidden = step !== shown;
  }
  document.getElementById('previous').hidden = currentStep() === 0;
  document.getElementById('next').hidden = isLastStep();
  document.getElementById('finish').hidden = !isLastStep();
}

/** Shows a step, and takes the keyboard and a screen reader to its start. */
export function goToStep(number) {
  showStep(number);
  steps[number].querySelector('h2.step').focus();
}
