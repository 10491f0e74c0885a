/* The worksheet's questions and their answers, from a class's own figures. */
import { figure, percentText } from '../../language/formats.ts';
import { t } from '../../language/message.ts';
import { SCHOOL_DAYS } from '../../routing/commute/ways.ts';
import type { ClassTotals } from './lesson.ts';

/** Grams of CO2e a kilometre, rounded from the UK Government's factors: a petrol car, and a passenger on a local bus. */
const [CAR_GRAMS, BUS_GRAMS] = [210, 160];
const EXAMPLE_KM = 3;

/** For a worksheet that is printed before the lesson. */
export const EXAMPLE_CLASS: ClassTotals = {
  pupils: 30,
  kg: 3600,
  pledges: 8,
  kgSaved: 900,
  ways: [
    { way: 'walk', came: 11, kg: 0, pledged: 5, kgSaved: 500 },
    { way: 'cycle', came: 3, kg: 0, pledged: 3, kgSaved: 400 },
    { way: 'transit', came: 4, kg: 720, pledged: 0, kgSaved: 0 },
    { way: 'car', came: 12, kg: 2880, pledged: 0, kgSaved: 0 },
  ],
};

const about = (rounded: string, value: number): string =>
  Number.isInteger(value) ? rounded : t('rounded figure|about {amount}', { amount: rounded });
const whole = (value: number): string => about(figure(value, 0), value);
const shareOf = (part: number, all: number): string => about(percentText(part / all), (100 * part) / all);

export function worksheetOf({ pupils, kg, kgSaved, ways }: ClassTotals): [question: string, answer: string][] {
  const byCar = ways.filter(({ way }) => way === 'car' || way === 'car-share').reduce((sum, { came }) => sum + came, 0);
  const dayGrams = 2 * EXAMPLE_KM * CAR_GRAMS;
  const [total, saved] = [figure(kg, 0), figure(kgSaved, 0)];
  return [
    [
      t('How many pupils came all the way by car, shared or not? What percentage of the class is that?'),
      t('{count} of {all}, which is {percent}.', { count: byCar, all: pupils, percent: shareOf(byCar, pupils) }),
    ],
    [
      t('How much CO₂e do the class’s journeys make in a year? What is the mean for one pupil?'),
      t('{total} kg. {total} ÷ {pupils} is {mean} kg each.', { total, pupils, mean: whole(kg / pupils) }),
    ],
    [
      t('The class’s pledges would save {saved} kg a year. How much would be left? What percentage would be saved?', {
        saved,
      }),
      kg > 0
        ? t('{total} − {saved} = {left} kg left, and {percent} saved.', {
            total,
            saved,
            left: figure(kg - kgSaved, 0),
            percent: shareOf(kgSaved, kg),
          })
        : t('None is made, so there is none to save.'),
    ],
    [
      t(
        'A car makes {grams} g of CO₂e for each kilometre. A pupil is driven {km} km to school, and {km} km home. How many grams is that in a day? How many kilograms in a year of {days, plural, one {# day} other {# days}}?',
        { grams: CAR_GRAMS, km: EXAMPLE_KM, days: SCHOOL_DAYS },
      ),
      t('{km} × {grams} = {dayGrams} g a day. {dayKg} × {days} is {yearKg} kg a year.', {
        km: 2 * EXAMPLE_KM,
        grams: CAR_GRAMS,
        dayGrams: figure(dayGrams),
        dayKg: figure(dayGrams / 1000),
        days: SCHOOL_DAYS,
        yearKg: whole((dayGrams * SCHOOL_DAYS) / 1000),
      }),
    ],
    [
      t(
        'An average bus makes {grams} g a kilometre for each passenger. Is that more or less than for each of two pupils who share that car? What if the bus were full?',
        { grams: BUS_GRAMS },
      ),
      t(
        'More: {grams} ÷ 2 = {half} g each. But a full bus shares its fuel among many more people, and it runs whether or not one more gets on.',
        { grams: CAR_GRAMS, half: CAR_GRAMS / 2 },
      ),
    ],
    [
      t(
        'Not everyone can change how they travel. Give two reasons, and one thing that the school or the town could do to help.',
      ),
      t(
        'For example: distance, no bus, a dangerous road, a disability, or a parent’s hours. A crossing, a cycle path, bike sheds, a walking group or a better-timed bus would help.',
      ),
    ],
  ];
}
