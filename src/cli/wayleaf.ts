#!/usr/bin/env node
import { Command, InvalidArgumentError } from 'commander';
import { description, version } from '../../package.json';
import { POLLUTANTS } from '../environment/emissions.ts';
import { VEHICLE_IDS } from '../environment/vehicles.ts';
import { InputError } from '../input-error.ts';
import { FORMS } from '../routing/advice/form.ts';
import { AVOIDABLE, DEFAULT_PREFERENCES as usual, PRIORITIES, walkLimitsOf } from '../routing/advice/query.ts';
import { say, stopPrinting } from './terminal.ts';

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function number(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('Give a number.');
  return Number(text);
}

/** Commander's complaint as one sentence with a way out. */
function usageFault(complaint: string): string {
  const cause = complaint
    .replace(/^error: /, '')
    .replace(/\.?\n\(Did/, ' (did')
    .replace(/\. Give/, ': give')
    .replace(/\.?\s*$/, '');
  const command = program.commands.find((each) => each.name() === program.args[0]);
  return `${cause[0].toUpperCase()}${cause.slice(1)}; see "wayleaf ${command ? `${command.name()} ` : ''}--help".`;
}

const program: Command = new Command('wayleaf')
  .description(description)
  .version(version)
  .configureOutput({ outputError: (complaint) => say(usageFault(complaint)) });

program
  .command('build')
  .description('make a city pack from streets and timetables')
  .option('--recipe <name-or-file>', 'download and build what a recipe lists, such as nottingham')
  .option('--osm <file>', 'OpenStreetMap streets (.osm.pbf, .osm or .osm.gz); may be repeated', repeated)
  .option('--timetable <file-or-folder>', 'GTFS or TransXChange; may be repeated', repeated)
  .option(
    '--stops <naptan.csv>',
    'stand letters, and positions for the stops of TransXChange; may be repeated',
    repeated,
  )
  .option('--heights <file>', 'a GeoTIFF in latitude and longitude, or an SRTM .hgt; may be repeated', repeated)
  .option('--postcodes <file>', 'Code-Point Open as it is downloaded, or a table of postcode and position')
  .option('--town <folder>', 'a town drawn as tables, in place of --osm')
  .option('--park-and-ride <file.csv>', "Park & Ride sites, in place of the map's own")
  .option('--queues <file.csv>', 'measured queue lengths at junctions')
  .option('--emissions <file.csv>', 'emission factors by line or operator')
  .option('--speeds <file.csv>', 'observed mean speeds by road')
  .option('--drives <file.csv>', 'observed drives, to fit the traffic to')
  .option('--prices <file.csv>', 'tickets, parking and fuel')
  .option('--bounds <W,S,E,N>', 'keep only what is inside this box')
  .option('--name <name>', "the city's name")
  .option('--encoding <name>', 'of text that does not name its own, like windows-1250 (default: utf-8)')
  .option('--cache <folder>', "where a recipe's downloads are kept (default: your user's cache folder)")
  .option('--refresh', 'ask for downloads again, even those of the last day')
  .option('--timeout <seconds>', 'how long a server may be silent (default: 60)', number)
  .requiredOption('--out <file.city>', 'the pack to write')
  .action(async (options) => (await import('./build.ts')).build(options));

/** The flags of the commands that look a town up. */
const finding = (command: Command): Command =>
  command
    .option('--radius <km>', 'how far the city reaches from its centre (default: 15)', number)
    .option('--streets-index <file-or-url>', "Geofabrik's index of extracts (default: the live one)")
    .option('--feeds-index <file-or-url>', "MobilityData's list of feeds (default: the live one)")
    .option('--cache <folder>', "where downloads are kept (default: your user's cache folder)")
    .option('--refresh', 'ask for downloads again, even those of the last day')
    .option('--timeout <seconds>', 'how long a server may be silent (default: 60)', number);

finding(program.command('recipe'))
  .description("find a town's streets and timetables, and write them down as a recipe")
  .argument('<place...>', 'a name, like Leeds or "Newport, Wales", or lat,lon')
  .option('--name <name>', "the city's name (default: the town's)")
  .requiredOption('--out <file.json>', 'the recipe to write')
  .action(async (words, options) => (await import('./find/write-recipe.ts')).writeRecipe(words.join(' '), options));

finding(program.command('publish'))
  .description('build some cities afresh and write the site, keeping any published pack that is better')
  .argument('[cities...]', 'recipes, town names or lat,lon (default: nottingham)')
  .option('--published <folder-or-url>', 'the site as it is now')
  .option('--force', 'publish the new packs even if they are worse')
  .requiredOption('--out <folder>', 'the folder to write')
  .action(async (cities, options) => (await import('./publish.ts')).publish(cities, options));

/** The flags of the commands that give advice. */
const advising = (command: Command): Command =>
  command
    .option('--priority <priority>', `${PRIORITIES.join(', ')} (default: balanced)`)
    .option('--form <form>', `only one of ${FORMS.join(', ')}`)
    .option('--vehicle <vehicle>', `${VEHICLE_IDS.join(', ')} (default: ${usual.vehicle})`)
    .option('--people <n>', `people in the car (default: ${usual.people})`, number)
    .option('--pollutant <pollutant>', `${POLLUTANTS.join(', ')} (default: ${usual.pollutant})`)
    .option(
      '--allowance <minutes>',
      `extra time for a shorter or greener journey (default: ${usual.allowanceMinutes})`,
      number,
    )
    .option(
      '--grams-per-minute <grams>',
      `the CO2e that each extra minute must save; 0 for every gram (default: ${usual.gramsPerMinute})`,
      number,
    )
    .option('--no-car', 'I have no car: driving is only what emissions are compared with')
    .option(
      '--without <modes>',
      `leave out some of ${AVOIDABLE.join(', ')}; may be repeated`,
      (text: string, given: string[] = []) => [...given, ...text.toLowerCase().split(/\s*,\s*/)],
    )
    .option('--fuel-price <amount>', "a litre or a kWh, in the city's currency (default: the city's)", number)
    .option('--parking-price <amount>', "for the whole stay (default: the city's)", number)
    .option('--free-parking', 'parking at the destination costs nothing')
    .option('--pass <operator>', 'you hold a pass for its lines; may be repeated', repeated)
    .option(
      '--max-walk <minutes>',
      `the longest single walk (default: ${walkLimitsOf({}).each}, or ${walkLimitsOf({}).allTheWay} all the way)`,
      number,
    )
    .option('--walk-speed <km/h>', `walking pace (default: ${usual.walkKmh})`, number)
    .option('--change-time <seconds>', `margin at each change (default: ${usual.changeSeconds})`, number)
    .option('--step-free', 'avoid steps, and stops and trips that are not accessible')
    .option('--bike', 'offer cycling, and Bike & Ride')
    .option('--e-bike', 'the same, on a bike with a motor')
    .option('--cycling <taste>', 'quiet (fit for a child), balanced or quick (default: balanced)')
    .option('--bike-at <place>', 'where the bike was left')
    .option('--max-cycle <minutes>', `the longest cycle ride (default: ${usual.maxCycleMinutes})`, number)
    .option('--parked-at <site>', 'the Park & Ride site where the car is')
    .option('--scheduled-only', 'never borrow an ordinary day for a timetable that has run out')
    .option('--old-timetables', 'borrow one even if the timetable ran out more than eight weeks before')
    .option('--live <file>', 'a GTFS-Realtime snapshot, whose time is then "now"; may be repeated', repeated)
    .option('--language <code>', 'of the advice: en, cy, de or pl (default: en)')
    .option('--json', 'print JSON');

advising(
  program
    .command('advise')
    .description('find the best ways from one place to another')
    .option('--city <file.city>', 'a pack (default: the built-in Nottingham)')
    .option('--from <place>', 'a name, lat,lon or stop:ID')
    .option('--to <place>', 'a name, lat,lon or stop:ID')
    .option('--at <time>', 'local time in the city, like 2025-03-12T08:00, or 08:00 for the next (default: now)')
    .option('--arrive-by', 'arrive by that time instead of leaving at it'),
)
  .option('--stay <hours>', `how long the car is parked for (default: ${usual.stayHours})`, number)
  .option('--batch <queries.jsonl>', 'answer each line with a line of JSON; - is standard input')
  .action(async (options) => (await import('./advise.ts')).advise(options));

advising(
  program
    .command('day')
    .description('plan a whole day of visits, with the car or the bike coming home')
    .option('--city <file.city>', 'a pack (default: the built-in Nottingham)')
    .requiredOption('--from <place>', 'a name, lat,lon or stop:ID')
    .option(
      '--visit <visit>',
      'PLACE@FROM-UNTIL, like "QMC@09:30-17:30", or PLACE+MINUTES; up to eight, in order',
      repeated,
    )
    .option('--to <place>', 'where the day ends (default: where it began)')
    .option('--date <date>', 'like 2025-03-12 (default: the next day that is still to come)')
    .option('--at <time>', 'when a day with no fixed hours begins (default: now, or 09:00 on --date)'),
).action(async (options) => (await import('./day.ts')).planTheDay(options));

program
  .command('travel-plan')
  .description('work out how everyone on a list could get to one school or workplace')
  .argument('<people>', 'a CSV or an .xlsx, with a postcode, an address, or lat and lon for each person')
  .option('--city <file.city>', 'a pack (default: the built-in Nottingham)')
  .requiredOption('--to <place>', 'a name, lat,lon or stop:ID')
  .requiredOption('--at <time>', 'the time to arrive by, like 2025-03-12T08:45')
  .option('--back <time>', 'the time to go home, like 17:00; a way counts only if there is one home too')
  .option('--days <n>', 'days of travel in a year (default: 220; a school has about 190)', number)
  .option('--vehicle <vehicle>', `${VEHICLE_IDS.join(', ')} (default: ${usual.vehicle})`)
  .option('--cycling <taste>', 'quiet (fit for a child), balanced or quick (default: balanced)')
  .option('--parking-price <amount>', "for the day (default: the city's)", number)
  .option('--free-parking', 'parking at the site costs nothing')
  .option('--old-timetables', 'borrow a day even if the timetable ran out more than eight weeks before')
  .option('--app <url>', 'where Wayleaf is hosted, for the QR codes (default: http://localhost:4173/)')
  .option('--encoding <name>', 'of a CSV that is not UTF-8, like windows-1252')
  .option('--language <code>', 'of the report and the pages: en, cy, de or pl (default: en)')
  .requiredOption('--out <folder>', 'the folder to write')
  .action(async (people, options) => (await import('./travel-plan.ts')).travelPlan(people, options));

program
  .command('trace')
  .description('turn a map picture, with its roads and junctions marked, into a town folder')
  .argument('<picture>', 'a PNG or a JPEG with north at the top')
  .option('--bounds <W,S,E,N>', "the picture's edges, in degrees")
  .option('--point <X,Y,LAT,LON>', 'a pixel and where it is; give two, in place of --bounds', repeated)
  .option('--distance <X1,Y1,X2,Y2,METRES>', 'two pixels and how far apart they are, in place of --bounds')
  .option('--centre <LAT,LON>', 'where to put a town that is scaled by --distance', '52.95,-1.15')
  .option('--roads <rrggbb>', "the roads' colour (default: the picture's strongest blue)")
  .option('--junctions <rrggbb>', "the junctions' colour (default: the picture's strongest red)")
  .option('--map <picture>', "the same picture without the marks, to be the town's map")
  .option('--name <name>', "the town's name (default: the picture's)")
  .option('--stages', 'also write a picture of each stage')
  .option('--json', 'print the counts as JSON')
  .requiredOption('--out <folder>', 'the folder to write')
  .action(async (picture, options) => (await import('./trace.ts')).trace(picture, options));

/** The flags of the commands that poll live feeds. */
const polling = (command: Command): Command =>
  command
    .option('--recipe <name-or-file>', 'poll the live feeds that a recipe names; may be repeated', repeated)
    .option('--interval <seconds>', 'between polls (default: 20)', number)
    .option('--timeout <seconds>', 'how long a reply may take (default: 15)', number);

polling(program.command('live'))
  .description("poll GTFS-Realtime feeds, and keep each city's live times in a file beside the site")
  .requiredOption('--city <file.city>', 'a pack; may be repeated', repeated)
  .option('--feed <url...>', 'GTFS-Realtime feeds; may be repeated')
  .requiredOption('--out <folder>', "the site's folder")
  .action(async (options) => (await import('./live/live.ts')).live(options));

polling(program.command('serve'))
  .description('serve the app from this computer')
  .option('--city <file.city>', 'a pack; may be repeated (default: the built-in Nottingham)', repeated)
  .option('--port <n>', 'the port (default: 4173, or the next free one)', number)
  .option('--live <url...>', 'GTFS-Realtime feeds to poll for live times; may be repeated')
  .option('--lan', 'open it to other devices on the network, and print a QR code')
  .action(async (options) => (await import('./serve.ts')).serve(options));

program
  .command('site')
  .description('write the app as static files for any web host')
  .option('--city <file.city>', 'a pack; may be repeated (default: the built-in Nottingham)', repeated)
  .requiredOption('--out <folder>', 'the folder to write')
  .action(async (options) => (await import('./site.ts')).site(options));

process.stdout.on('error', stopPrinting);
// A log that cannot be written is no reason to stop the work.
process.stderr.on('error', () => {});

try {
  // A position south of the equator begins with a dash, and is no flag.
  await program.parseAsync(
    process.argv.map((arg) => (['recipe', 'publish'].includes(process.argv[2]) && /^-\d/.test(arg) ? ` ${arg}` : arg)),
  );
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  say(error.message);
  process.exitCode = 1;
}
