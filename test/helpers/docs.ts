import { readFileSync } from 'node:fs';

/** The fenced blocks in one language on a page of the docs. */
export function codeBlocks(page: string, language: string): string[] {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\r?\n(.*?)^\`\`\``, 'gms'))].map(([, block]) => block.trim());
}
