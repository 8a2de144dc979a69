// Shows that the server is at work, and for how long it has been.
import { byId, setText } from '../dom.ts';
import { cancel } from '../server/run.ts';
import { state, watch } from '../study/state.ts';

/** Quicker work would only flicker. */
const SHOWN_AFTER_MS = 300;

export function watchWork(): void {
  let ticker: ReturnType<typeof setInterval> | undefined;
  byId('cancel').onclick = cancel;
  watch(['work'], () => {
    const { work } = state;
    const started = Date.now();
    clearInterval(ticker);
    byId('dock').ariaBusy = String(work !== undefined);
    if (!work) {
      byId('work').hidden = true;
      return;
    }
    ticker = setInterval(() => {
      const spent = Date.now() - started;
      if (spent < SHOWN_AFTER_MS) return;
      const limit = work.limitMs ? ` of at most ${Math.ceil(work.limitMs / 1000)}` : '';
      setText('work-text', `${work.text}${spent < 1000 ? '' : `: ${Math.floor(spent / 1000)}${limit} s`}`);
      if (work.limitMs) byId<HTMLProgressElement>('progress').value = spent / work.limitMs;
      else byId('progress').removeAttribute('value');
      byId('work').hidden = false;
    }, 100);
  });
}
