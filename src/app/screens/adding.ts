/* Adding a city from a pack, an address or its source files. One is added at a time, and carries on behind other screens. */
import { proxy, wrap } from 'comlink';
import type { Source } from '../../import/files/source.ts';
import { InputError } from '../../input-error.ts';
import { language } from '../../language/language.ts';
import { t } from '../../language/message.ts';
import { fetchBytes, unzipped } from '../../storage/download.ts';
import { addCity } from '../offline/own-cities.ts';
import { pickingEncodings } from '../parts/encoding-picker.ts';
import { type OnStage, whileAdding } from '../state/catalogue.ts';
import type { Builder, Built } from '../workers/build.worker.ts';

type Obtain = (onStage: OnStage, signal: AbortSignal) => Promise<Built>;

/** Nothing is stored until the whole pack is to hand, so a failure or a cancellation leaves no trace. */
const add = (source: string, obtain: Obtain, address?: string): Promise<void> =>
  whileAdding(source, obtain, ({ pack }) => addCity(pack, source, { file: address }));

async function packIn(blob: Blob, source: string): Promise<Built> {
  const pack = await unzipped(blob).catch(() => {
    throw new InputError(t('{file} could not be read, or is cut short; download it again.', { file: source }));
  });
  return { pack, report: [] };
}

export const addFromFile = ({ name, blob }: Source): Promise<void> => add(name, () => packIn(blob, name));

/** The content security policy lets the page fetch only from its own site. */
export function addFromAddress(address: string): Promise<void> {
  const obtain: Obtain = async (onStage, signal) => {
    const onBytes = (bytes: number, of: number): void =>
      onStage(t('Downloading'), of >= bytes ? bytes / of : undefined);
    const blob = await fetchBytes(address, onBytes, signal).catch(() => {
      throw new InputError(t('{address} could not be downloaded; check the address and the connection.', { address }));
    });
    return packIn(blob, address);
  };
  return add(address, obtain, address);
}

const unbuilt = (cause: Error): Error =>
  new Error(
    t('The city could not be built ({cause}). Try smaller files, or "wayleaf build" on a computer.', {
      cause: cause.message,
    }),
    { cause },
  );

export function addFromSources(sources: Source[], options: Parameters<Builder['build']>[1]): Promise<void> {
  return add(t('in place of a file name|your files'), (onStage, signal) => {
    const worker = new Worker(new URL('../workers/build.worker.ts', import.meta.url), { type: 'module' });
    return new Promise<Built>((resolve, reject) => {
      signal.addEventListener('abort', reject);
      worker.addEventListener('error', () =>
        reject(new Error(t('The builder stopped; reload Wayleaf and try again.'))),
      );
      // The importer names its stages only in English.
      const onBuildStage: OnStage = (stage) => onStage(language() === 'en' ? stage : t('Building the city'));
      const builder = wrap<Builder>(worker);
      pickingEncodings<Built>(sources, (files) => builder.build(files, options, proxy(onBuildStage))).then(
        resolve,
        (error: Error) => reject(error.name === 'InputError' ? error : unbuilt(error)),
      );
    }).finally(() => worker.terminate());
  });
}
