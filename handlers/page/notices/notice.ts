import { byId, setText } from '../dom.ts';
import { state, update, watch } from '../study/state.ts';

export function watchNotice(): void {
  byId('notice-close').onclick = () => update({ notice: undefined });
  byId('notice-offer').onclick = () => state.notice?.offer?.take();
  watch(['notice'], () => {
    const { text = '', offer } = state.notice ?? {};
    byId('notice').hidden = !text;
    byId('notice-offer').hidden = !offer;
    setText('notice-text', text);
    setText('notice-offer', offer?.label ?? '');
  });
}
