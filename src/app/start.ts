/* The page's first script. It sets the advisor's worker going, and runs the rest of the app while that reads the city. */
import './styles/base.css';
import { within } from './waiting.ts';
import { underWay } from './workers/head-start.ts';

const HEAD_START_MS = 300;

void within(HEAD_START_MS, underWay).then(() => import('./main.ts'));
