export { plan } from './plan';
export { run } from './run';
export { finding } from './finding';
export { figure } from './figure';
