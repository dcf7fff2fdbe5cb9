import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A path in the optional folder of reference cases and public data beside the checkout. */
export const sharedPath = (path: string): string => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

/** Tests that need that folder skip where it is absent. */
export const hasShared = existsSync(sharedPath('cases'));
