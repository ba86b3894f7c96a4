export { Controls } from './controls/Controls';
export { Output } from './output/Output';
