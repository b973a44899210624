// Keeps a campaign's page up to date. A part is replaced when its data-live value changes or, without one, its markup.

const INTERVAL_MILLISECONDS = 2000;
const NO_CONTENT = 204;

const status = document.getElementById('connection');
const following = document.getElementById('follow');
const versionOf = part => part.dataset.live || part.outerHTML;

async function refresh() {
  const { revision } = document.querySelector('[data-revision]').dataset;
  const response = await fetch(`${location.pathname}?after=${revision}`);
  if (response.redirected) {
    location.reload();
  } else if (!response.ok) {
    throw new Error(response.statusText);
  } else if (response.status !== NO_CONTENT) {
    replaceParts(new DOMParser().parseFromString(await response.text(), 'text/html'));
  }
}

function replaceParts(page) {
  const focused = document.activeElement.id;
  for (const part of document.querySelectorAll('[data-live]')) {
    const fresh = page.getElementById(part.id);
    if (versionOf(fresh) !== versionOf(part)) {
      part.replaceWith(fresh);
    }
  }

  const hasLostFocus = focused && document.activeElement.id !== focused;
  if (hasLostFocus) {
    document.getElementById(focused)?.focus({ preventScroll: true });
  }
}

while (true) {
  await new Promise(resolve => setTimeout(resolve, INTERVAL_MILLISECONDS));
  if (!following.checked || document.hidden) {
    continue;
  }

  try {
    await refresh();
    status.textContent = '';
  } catch {
    status.textContent = 'The server is not answering, so these figures may be out of date.';
  }
}
