/*
 * The page's first script. It sets the advisor's worker going, and runs the rest of the app while that reads the city.
 *
 * The worker tells the page about the city while it is still reading its working copy. The page puts its first
 * question, and then draws the device. The map, the Ionic elements, the service worker, the site's list of cities and
 * the page's own copy of the pack wait for the first advice, and most screens load when they are wanted. Chrome keeps
 * no compiled code for what comes from a service worker, so the build has the first scripts compiled as they arrive.
 */
import './styles/base.css';
import './workers/head-start.ts';

void import('./main.ts');
