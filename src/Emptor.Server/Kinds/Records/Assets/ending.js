// A seller's receipt, or the page that says why there is no offer.

import { connectButtons, facts, forget, send, show } from './invite.js';

async function erase() {
  await send('DELETE', 'invite/record');
  location.reload();
}

if (facts.hasEnded) {
  forget();
}
connectButtons({ askToErase: () => show('erase'), back: () => show('ending'), erase });
