/* Builds a city from people's own files, with the same importer as the command. */
import '../../polyfills/any-thread.ts';
import { expose, transfer } from 'comlink';
import { writePack } from '../../city/pack.ts';
import { buildCity, type Inputs } from '../../import/build-city.ts';
import { orUnreadable, type Unreadable } from '../../import/files/encodings.ts';
import type { Source } from '../../import/files/source.ts';
import { Report } from '../../import/report.ts';
import { inputsFrom } from '../../import/sort-files.ts';

export interface Built {
  pack: ArrayBuffer;
  report: string[];
}

const builder = {
  async build(
    sources: Source[],
    options: Pick<Inputs, 'name' | 'bounds'>,
    onStage: (stage: string) => void,
  ): Promise<Built | Unreadable> {
    const report = new Report(onStage);
    const city = await orUnreadable(buildCity({ ...(await inputsFrom(sources)), ...options }, report));
    if ('previews' in city) return city;
    const { buffer: pack } = writePack(city);
    return transfer({ pack, report: report.lines }, [pack]);
  },
};

export type Builder = typeof builder;
expose(builder);
