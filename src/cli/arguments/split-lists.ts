const OPTION = /^[a-z]+=/i;

/** What can only be the rest of the list that follows each flag. */
const CONTINUATIONS = new Map([
  ['--vary', /^[+-]?\.?\d[\d.]*(e[+-]?\d+)?$/i],
  ['--policy', OPTION],
  ['--baseline', OPTION],
]);

/** PowerShell turns the commas of a list into spaces, and some of its launchers then pass each word on by itself. */
export function rejoinLists(args: readonly string[]): string[] {
  const joined: string[] = [];
  for (const arg of args) {
    const [before = '', last = ''] = [joined.at(-2), joined.at(-1)];
    const flag = last.startsWith('--') ? /^(--\w+)=/.exec(last)?.[1] : before;
    if (CONTINUATIONS.get(flag ?? '')?.test(arg)) joined[joined.length - 1] += ` ${arg}`;
    else joined.push(arg);
  }
  return joined;
}
