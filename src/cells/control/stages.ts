export { makePlan as plan } from './make-plan';
export { run } from './run';
export { finding } from './finding';
export { figure } from './figure';
