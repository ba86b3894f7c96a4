import { expose } from 'comlink';
import { lead } from '../src/compute/model/lead';

expose(lead);
