/* Which encoding a file is in, and what a person needs to choose another when it is not. */
import { InputError } from '../../input-error.ts';

const MARKS = { 'utf-8': '\xef\xbb\xbf', 'utf-16le': '\xff\xfe', 'utf-16be': '\xfe\xff' };
/** A declaration that can be read a byte at a time is not in UTF-16, whatever it says. */
const DECLARED = /^\s*<\?xml[^>]{0,100}\sencoding\s*=\s*["'](?!utf-?16)([\w-]+)["']/i;
/** A cell, or the text of a tag, that is not all ASCII. */
const FOREIGN = /[^\n\r\t,;|"<>]{0,20}[^\0-\x7f][^\n\r\t,;|"<>]{0,20}/g;
const EXAMPLES = 3;

const CHOICES = [
  'windows-1252',
  'macintosh',
  'windows-1250',
  'iso-8859-2',
  'windows-1257',
  'windows-1254',
  'windows-1251',
  'windows-1253',
  'windows-1255',
  'windows-1256',
  'windows-874',
  'shift_jis',
  'euc-kr',
  'gbk',
  'big5',
] as const;
export type Choice = (typeof CHOICES)[number];

/** `file` is the one that gives the label, if a person did not. */
export function checkedEncoding(label: string, file?: string): string {
  try {
    return new TextDecoder(label.trim().replace(/^(?:cp-?|win(?:dows)?-?)?(125\d|874)$/i, 'windows-$1')).encoding;
  } catch {
    throw new InputError(
      `${file ? `${file}: ` : ''}"${label}" is not an encoding that Wayleaf knows`,
      'give one like windows-1250, iso-8859-7 or shift_jis',
    );
  }
}

/** What a file's byte-order mark or XML declaration says that it is in. */
export function ownEncoding(file: string, head: Uint8Array): string | undefined {
  const start = String.fromCharCode(...head.subarray(0, 200));
  const [marked] = Object.entries(MARKS).find(([, mark]) => start.startsWith(mark)) ?? [];
  const [, declared] = DECLARED.exec(start) ?? [];
  return marked ?? (declared && checkedEncoding(declared, file));
}

/** `bytes` is the part of a file that could not be read. `isOwn` if the file itself named the encoding. */
export class EncodingError extends InputError {
  constructor(
    readonly file: string,
    readonly bytes: Uint8Array,
    encoding: string,
    readonly isOwn: boolean,
  ) {
    const words = new TextDecoder(encoding).decode(bytes, { stream: true }).match(FOREIGN);
    const word = words?.find((each) => each.includes('\uFFFD'));
    const fault = `is not ${encoding.toUpperCase()} text${word ? ` at ${JSON.stringify(word)}` : ''}`;
    super(
      isOwn ? `${file} ${fault}, though it says that it is, which --encoding does not overrule` : `${file} ${fault}`,
      isOwn
        ? 'get it again, or save it as UTF-8'
        : 'save it as UTF-8, or name its encoding, like --encoding windows-1252',
    );
  }
}

/** A file that could not be read, and some of its words in each encoding that it may be in. */
export interface Unreadable {
  file: string;
  previews: { encoding: Choice; words: string[] }[];
}

function previewsOf(bytes: Uint8Array): Unreadable['previews'] {
  return CHOICES.flatMap((encoding) => {
    const text = new TextDecoder(encoding).decode(bytes, { stream: true });
    const words = [...new Set(text.match(FOREIGN))].slice(0, EXAMPLES);
    return words.length > 0 && !/[\x80-\x9f\uFFFD]/.test(text) ? { encoding, words } : [];
  });
}

/** For a worker, whose errors reach the page with nothing but their message. */
export async function orUnreadable<Result>(job: Promise<Result>): Promise<Result | Unreadable> {
  try {
    return await job;
  } catch (error) {
    if (!(error instanceof EncodingError) || error.isOwn) throw error;
    const previews = previewsOf(error.bytes);
    if (previews.length === 0) throw error;
    return { file: error.file, previews };
  }
}
