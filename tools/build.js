import { prepare } from './prepare.js';

prepare({ app: true, library: true });
