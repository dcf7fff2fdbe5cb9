/** A Redis URL that is typed in the wrong place is repeated in the refusal, as an unknown argument or a missing file. */
export function hideCredentials(message: string, args: readonly string[]): string {
  return args.reduce((text, arg) => {
    const credentials = /:\/\/(.+@)/s.exec(arg)?.[1];
    if (!credentials) return text;
    return text.replaceAll(credentials, '***@').replaceAll(JSON.stringify(credentials).slice(1, -1), '***@');
  }, message);
}
