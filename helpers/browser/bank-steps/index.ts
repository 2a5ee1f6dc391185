export { answerAsBank } from './answer';
export { bankStepAfter, needsReturn } from './recognize';
