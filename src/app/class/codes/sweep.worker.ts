/* In a worker, a frame never holds up the page, and the page's security policy need not allow WebAssembly. */
import '../../../polyfills/any-thread.ts';
import { expose } from 'comlink';
import { prepareZXingModule } from 'zxing-wasm/reader';
import wasmUrl from 'zxing-wasm/reader/zxing_reader.wasm?url';
import { codesIn } from './sweep.ts';

// Left to itself, the library would fetch its WebAssembly from another site.
prepareZXingModule({ overrides: { locateFile: () => wasmUrl } });

expose(codesIn);
