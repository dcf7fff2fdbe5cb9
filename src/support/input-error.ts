/** Bad input or usage. The message names the place and the cause; the command shows it alone and exits with 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
