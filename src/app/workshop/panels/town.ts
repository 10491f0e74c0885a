import { html, nothing, type TemplateResult } from 'lit';
import { Sheet } from 'lucide';
import { checkCleanShape } from '../../../import/trace/scale.ts';
import { declaredSize } from '../../../import/trace/raster.ts';
import { t } from '../../../language/message.ts';
import type { Picture } from '../../../town/drawing.ts';
import { addCity } from '../../offline/own-cities.ts';
import { saveFile } from '../../offline/transfer.ts';
import { rowContent, segmented } from '../../parts/controls.ts';
import { go } from '../../state/navigation.ts';
import { notify } from '../../state/notices.ts';
import type { Bench } from '../bench.ts';
import { cleanPictureRow, textField } from '../fields.ts';
import { inWorker } from '../jobs.ts';
import { requiredName } from '../../../town/edits/names.ts';

const packOf = ({ project }: Bench): Promise<ArrayBuffer> => inWorker((jobs) => jobs.pack(project.town));

/** Makes the town the open city, and goes to a screen of it. */
export function useTown(bench: Bench, screen: 'advise' | 'game'): void {
  void bench.busy.during(t('Building {town}', { town: bench.drawing.name }), async () => {
    await addCity(await packOf(bench), bench.drawing.name, { townId: bench.project.id });
    go(screen);
  });
}

function pictureSettings(bench: Bench, picture: Picture): TemplateResult {
  const { project } = bench;
  const replace = (file: File): Promise<void> =>
    bench.busy.during(t('Reading {file}', { file: file.name }), async () => {
      const clean = await inWorker((jobs) => jobs.pictureIn(file));
      checkCleanShape(clean, declaredSize(picture.bytes)!, file.name);
      await project.change({ picture: { ...picture, bytes: clean.bytes, isMap: true } });
      // The history leaves out pictures, which are too large to save with every step.
      const undo = { label: t('Put it back'), run: () => void project.change({ picture }) };
      notify({
        id: 'workshop-picture',
        text: t('{file} has replaced the old picture.', { file: file.name }),
        action: undo,
      });
    });
  const maps = { picture: t('The picture'), atlas: t('A street atlas') };
  return html`<h3>${t('The map to play on')}</h3>
    ${segmented(t('The map to play on'), maps, picture.isMap ? 'picture' : 'atlas', (map) => void project.change({ picture: { ...picture, isMap: map === 'picture' } }))}
    ${cleanPictureRow(replace)}`;
}

export function townPanel(bench: Bench): TemplateResult {
  const { drawing, picture } = bench.project.town;
  const save = (extension: string, type: string, content: () => Promise<BlobPart>) => () =>
    bench.busy.during(t('Making the file'), async () =>
      saveFile(`${drawing.name}.${extension}`, await content(), type),
    );
  return html`${textField(t('Town name'), drawing.name, (text) => bench.edit((old) => ({ ...old, name: requiredName(text, 'town') })))}
    ${picture ? pictureSettings(bench, picture) : nothing}
    <h3>${t('Save a copy, or share it')}</h3>
    <ul class="rows">
      <li>
        <button class="row" @click=${save('city', 'application/octet-stream', () => packOf(bench))}>
          ${rowContent('download', t('Export as a pack'), t('One .city file, for the class’s devices'))}
        </button>
      </li>
      <li>
        <button
          class="row"
          @click=${save('zip', 'application/zip', () => inWorker((jobs) => jobs.zip(bench.project.town)))}
        >
          ${rowContent(Sheet, t('Export as tables'), t('A zip of CSV files that open in a spreadsheet'))}
        </button>
      </li>
    </ul>
    <p class="small-print">
      ${t('Every change is saved on this device as you make it. Either file opens in the workshop again.')}
    </p>`;
}
