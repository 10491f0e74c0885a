/* The page's first script. It sets the advisor's worker going, and runs the rest of the app while that reads the city. */
import './styles/base.css';
import './workers/head-start.ts';

void import('./main.ts');
