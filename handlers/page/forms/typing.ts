// Fields that are typed in, and amounts as the page writes and reads them.

import { quote } from '../../../lib/errors.ts';
import { amount } from '../../../lib/options/kinds/amounts.ts';
import type { Kind } from '../../../lib/options/kinds/kind.ts';
import { type Warning, warning } from '../../../lib/warnings.ts';
import { capital } from '../../../lib/write/account/words.ts';
import { exact } from '../../../lib/write/numbers.ts';
import { element } from '../dom.ts';
import { withoutPlace } from '../wording.ts';

let notes = 0;

/**
 * Hands on a field's text once it is entered. What `take` throws, or adds to `warnings`, is shown under the field,
 * and text that is refused stays there to be mended.
 */
export function onTyped(field: HTMLInputElement, take: (text: string, warnings: Warning[]) => void): void {
  const note = element('p', { className: 'typing', id: `typing-${notes++}`, role: 'alert' });
  field.addEventListener('change', () => {
    const warnings: Warning[] = [];
    const [typed, shown] = [field.value, field.defaultValue];
    field.ariaInvalid = 'false';
    try {
      take(typed.trim(), warnings);
      // The same amount in other words changes nothing, so nothing else would tidy it.
      if (field.defaultValue === shown && shown && typed) field.value = shown;
    } catch (error) {
      field.ariaInvalid = 'true';
      warnings.push(warning('ignored', (error as Error).message));
    }
    note.textContent = warnings.map(({ text }) => `${capital(withoutPlace(text))}.`).join(' ');
    field.setAttribute('aria-errormessage', note.id);
    if (warnings.length > 0) field.closest('.field, li')?.append(note);
    else note.remove();
  });
}

/** Shows a value that was set by other means, if it differs from the one last shown. */
export function showTyped(field: HTMLInputElement, text: string): void {
  if (field.defaultValue === text) return;
  field.defaultValue = field.value = text;
  field.ariaInvalid = 'false';
  document.getElementById(field.getAttribute('aria-errormessage') ?? '')?.remove();
}

export function textField(take: (text: string, warnings: Warning[]) => void, className = ''): HTMLInputElement {
  const field = element('input', {
    type: 'text',
    className,
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: false,
  });
  onTyped(field, take);
  return field;
}

/** Takes nothing for a field that is left blank. */
export const amountField = (take: (found: number | undefined) => void): HTMLInputElement =>
  textField((text, warnings) => take(text ? readTyped(amount, text, 'amount', warnings) : undefined), 'amount');

export const asTyped = (found: number | undefined): string => (found === undefined ? '' : exact(found));

/** The page writes a comma between the thousands, so it reads one so too, and says so where that may not be meant. */
export function readTyped<Value>(kind: Kind<Value>, text: string, name: string, warnings: Warning[]): Value {
  if (!/^[1-9]\d{0,2},\d{3}$/.test(text)) return kind.read(text, name, warnings);
  const digits = text.replace(',', '');
  const doubt = `read ${quote(text)} as ${digits}; for a decimal, write ${text.replace(',', '.')}0`;
  if (!text.endsWith('0')) warnings.push(warning('assumed', doubt));
  return kind.read(digits, name, warnings);
}
