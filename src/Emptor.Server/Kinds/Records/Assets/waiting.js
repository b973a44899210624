// The wait of a seller while other sellers' offers hold the money.
import { currentView, facts, send, show } from './invite.js';
import { time } from './locale.js';

const MILLISECONDS_BETWEEN_TRIES = 2000;

export class StoppedWaiting extends Error {}

const pause = () => new Promise(resolve => setTimeout(resolve, MILLISECONDS_BETWEEN_TRIES));

/** Posts a request, again and again until it is the seller's turn, or they stop waiting. */
export async function postInTurn(route, body) {
  const deadline = time(Date.now() + 1000 * facts.longestWait);
  const stopped = new Promise(resolve => (document.getElementById('stop-waiting').onclick = () => resolve(true)));
  while (true) {
    try {
      return await send('POST', route, body);
    } catch (error) {
      if (error.problem?.code !== 'campaign-crowded') {
        leaveWaitingView();
        throw error;
      }
    }

    if (currentView() !== 'waiting') {
      show('waiting', { deadline });
    }

    // The wait stops only between two tries, so that an offer is never lost.
    if (await Promise.race([stopped, pause()])) {
      throw new StoppedWaiting();
    }
  }
}

/** The seller needs the form's button back, to try again. */
function leaveWaitingView() {
  if (currentView() === 'waiting') {
    show('answers');
  }
}
