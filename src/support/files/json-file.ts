import { printable } from '../format.ts';
import { InputError } from '../input-error.ts';
import { readBytes } from './bytes.ts';
import { decodeText, lineAt } from './text.ts';

/** Just under the longest string that Node can hold. */
export const MAX_JSON_BYTES = 500_000_000;

/** The data in a JSON file, however it was saved. `what` names the file in a refusal, such as "plan". */
export async function readJsonFile(path: string, what: string): Promise<unknown> {
  const text = await decodeText(await readBytes(path, { what, maxBytes: MAX_JSON_BYTES, pipes: true }), path);
  if (text.trim() === '') throw new InputError(`${printable(path)}: the ${what} is empty.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /end of JSON/.test(message) ? text.length : /at position (\d+)/.exec(message)?.[1];
    const line = position === undefined ? '' : `, line ${lineAt(text, Number(position))}`;
    const cause = message.replace(/( in JSON)? at position \d+.*| is not valid JSON/, '');
    throw new InputError(printable(`${path}${line}: the ${what} is not valid JSON: ${cause}.`));
  }
}
