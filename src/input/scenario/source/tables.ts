import { isAbsolute, join } from 'node:path';
import type { Measure, Reading, TableRequest } from '../../tables/request.ts';
import type { TableFiles } from '../../tables/series/table-files.ts';

const option: Reading['option'] = (name, value) => `\`${value === undefined ? name : `${name}: ${value}`}\``;

/** The table files beside one scenario. The reader is loaded only if one is named. */
export class ScenarioTables {
  private opened?: Promise<TableFiles>;

  constructor(
    private readonly folder: string,
    readonly note: (note: string) => void,
  ) {}

  files(): Promise<TableFiles> {
    this.opened ??= import('../../tables/series/table-files.ts').then(({ TableFiles }) => new TableFiles());
    return this.opened;
  }

  pathOf(written: string): string {
    // A scenario written on Windows should also run elsewhere.
    const file = written.replaceAll('\\', '/');
    return isAbsolute(file) ? file : join(this.folder, file);
  }

  reading(request: TableRequest, measure: Measure, warnings: string[]): Reading {
    return { request, measure, option, note: this.note, warn: (warning) => warnings.push(warning) };
  }
}
