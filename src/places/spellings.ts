/* The ways that one name may be typed. Search forgives more than `nameKey`, which is part of what is stored. */
import { fullWord, wordsOf } from '../city/names.ts';
import { InputError } from '../input-error.ts';
import { t } from '../language/message.ts';
import { linkIn } from './positions.ts';

const MOST_CHARACTERS = { place: 200, link: 2000 };

/** Searching takes longer with every word, so text that can be no place is refused first. */
export function checkLength(text: string, what: 'place' | 'link' = linkIn(text) ? 'link' : 'place'): void {
  if (text.length <= MOST_CHARACTERS[what]) return;
  const [start, most] = [text.slice(0, 20), MOST_CHARACTERS[what]];
  throw new InputError(
    what === 'link'
      ? t('"{start}…" is too long for a link; give at most {most, plural, one {# character} other {# characters}}.', {
          start,
          most,
        })
      : t('"{start}…" is too long for a place; give at most {most, plural, one {# character} other {# characters}}.', {
          start,
          most,
        }),
  );
}

const pairsIn = (text: string): [string, string][] =>
  text
    .trim()
    .split(/\s+/)
    .map((pair) => pair.split('=') as [string, string]);

/** Letters that Unicode does not take apart into a plain one and its marks. */
const PLAIN_LETTERS = new Map(
  pairsIn('ł=l ø=o ı=i đ=d ð=d ħ=h ŧ=t ǥ=g ɨ=i ʉ=u ƶ=z þ=th æ=ae œ=oe ŋ=n ə=e ɛ=e ɔ=o ɓ=b ɗ=d ɖ=d ƙ=k ƴ=y ĸ=q ς=σ'),
);

/** A run of letters in a script that has no spaces between its words, or none in most names. */
const UNSPACED =
  /(?:(?=\p{L})[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Hang}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]\p{M}*)+/gu;

export const isUnspaced = (text: string): boolean => text.search(UNSPACED) >= 0;

export function searchWords(text: string): string[] {
  if (/^[ -_a-~]*$/.test(text)) return wordsOf(text);
  const letters = text
    .replace(/[‘`´ʻʼʽʾʿ·™]/g, '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^ -~]/g, (letter) => PLAIN_LETTERS.get(letter) ?? letter);
  return wordsOf(letters.replace(UNSPACED, ' $& '));
}

export const searchKey = (text: string): string => searchWords(text).map(fullWord).join(' ');

/** What a short form may stand for. Pl is Place or Plaza, though neither of those is the other. */
const LONG_FORMS = new Map(
  pairsIn(`
    al=aleja,aleje,alameda,allee aly=alley app=approach arc=arcade av=avenue,avenida,avinguda avda=avenida ave=avenida
    bd=boulevard bdwy=broadway bl=boulevard bld=boulevard bldg=building bldgs=buildings blv=boulevard blvd=boulevard
    boul=boulevard bvd=boulevard bwy=broadway byp=bypass c=calle,carrer cct=circuit cir=circle,circus circ=circle,circus
    cl=close,calle cmn=common cnr=corner cr=crescent,creek crk=creek crt=court cswy=causeway ct=court ctr=centre,center
    ctra=carretera cv=cove drv=drive emb=embankment esp=esplanade est=estate,estrada estr=estrada expwy=expressway
    expy=expressway fwy=freeway gdn=garden,gardens gr=grove,green grn=green gro=grove grv=grove hl=hill hts=heights
    hwy=highway imp=impasse jct=junction jn=junction lgo=largo lp=loop mdw=meadow mdws=meadows mnr=manor mt=mount
    mtn=mountain mws=mews pde=parade pass=passage pca=praca pk=park pkwy=parkway pky=parkway
    pl=place,plaza,platz,plac,placa,plein plz=plaza prom=promenade pt=point,port pza=plaza,piazza pzza=piazza r=rua,rue
    rdg=ridge rod=rodovia rte=route tce=terrace ter=terrace tpk=turnpike tpke=turnpike tr=trail,terrace trav=travessa
    trl=trail tv=travessa ul=ulica,ulice,ulitsa v=via vle=viale vw=view whf=wharf wk=walk wlk=walk wy=way xing=crossing
    yd=yard ул=улица пр=проспект пер=переулок пл=площадь
    n=north nth=north s=south,san,sao,santo sth=south e=east w=west ne=northeast nw=northwest se=southeast sw=southwest,swietego,swietej
    gt=great lr=lower lwr=lower up=upper upr=upper ft=fort
    dr=doctor,doutor,doktor prof=professor st=sankt,sint sta=santa,station ste=sainte sto=santo
    dw=dworzec ffd=ffordd gl=glowny,glowna os=osiedle
    bf=bahnhof bhf=bahnhof hosp=hospital sch=school univ=university`).map(([short, long]) => [short, long.split(',')]),
);

const SHORT_FORMS = new Map<string, string[]>();
for (const [short, longs] of LONG_FORMS)
  for (const long of longs) SHORT_FORMS.set(long, [...(SHORT_FORMS.get(long) ?? []), short]);

/** German and Dutch join the type to the name, and shorten it there. */
function longFormsOf(word: string): string[] {
  const joined = word.endsWith('pl') ? ['atz', 'ein'] : word.endsWith('str') ? ['aat'] : [];
  return [fullWord(word), ...(LONG_FORMS.get(word) ?? joined.map((ending) => word + ending))];
}

/** A word as it is, in full and for short. */
export const formsOf = (word: string): string[] => [
  ...new Set([word, ...longFormsOf(word), ...(SHORT_FORMS.get(fullWord(word)) ?? [])]),
];

/** Of a key, in which ö has become o, but oe has not. */
export const withoutUmlauts = (key: string): string => key.replace(/([aou])e|(a)a/g, '$1$2');

/** Each short form in a name multiplies its readings. */
const MOST_READINGS = 64;

/** Two texts are one name if they share one of these: Bergheimerstr is Bergheimer Straße, and Koenigstuhl is Königstuhl. */
export function looseKeys(text: string): string[] {
  let keys = [''];
  for (const word of searchWords(text)) {
    const forms = longFormsOf(word).map(withoutUmlauts);
    keys = keys.flatMap((key) => forms.map((form) => key + form)).slice(0, MOST_READINGS);
  }
  return keys;
}
