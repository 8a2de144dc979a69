import { type Warning, warning } from '../../../lib/warnings.ts';
import { element } from '../dom.ts';
import { sentence } from '../wording.ts';

let notes = 0;

/**
 * Hands on a field's text once it is entered. What `take` throws, or adds to `warnings`, is shown under the field,
 * and text that is refused stays there to be mended.
 */
export function onTyped(field: HTMLInputElement, take: (text: string, warnings: Warning[]) => void): void {
  const note = element('p', { className: 'typing', id: `typing-${notes++}`, role: 'alert' });
  field.addEventListener('change', () => {
    const warnings: Warning[] = [];
    field.ariaInvalid = 'false';
    try {
      take(field.value.trim(), warnings);
    } catch (error) {
      field.ariaInvalid = 'true';
      warnings.push(warning('ignored', (error as Error).message));
    }
    note.textContent = warnings.map(({ text }) => `${sentence(text.replace(/^option "\w+": /, ''))}.`).join(' ');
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
