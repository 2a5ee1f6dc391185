export const STYLE = `
:root { color: #1c2430; background: #fff; font: 15px/1.5 system-ui, sans-serif; --line: #c3cad4 }
body { max-width: 60rem; margin: 0 auto; padding: 1.5rem 1rem 3rem; overflow-wrap: anywhere }
h1 { margin: .25rem 0 1rem; font-size: 1.5rem; line-height: 1.25 }
h2 { margin: 2rem 0 .5rem; font-size: 1.1rem }
pre { margin: 0; padding: .75rem 1rem; font-size: .85rem; white-space: pre-wrap; background: #f2f4f7; border-radius: 6px }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .15rem 1rem; margin: .5rem 0 }
dt, time, figcaption { color: #566173 }
dd { margin: 0 }
.verdict { margin: 0 0 1rem; padding: .75rem 1rem; font-size: 1.15rem; font-weight: 600; background: #fff4d6; border-left: 6px solid #a87400 }
.verdict::first-letter { text-transform: uppercase }
.reproduced { background: #fdebea; border-color: #b3261e }
.not-reproduced { background: #e7f4ec; border-color: #1e7a46 }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(16rem, 1fr)); gap: .75rem; margin-top: .75rem }
.sides div { padding: .6rem .9rem; white-space: pre-line; border: 1px solid var(--line); border-radius: 6px }
.sides b { display: block }
.sides p { margin: .3rem 0 0 }
.sides ul { margin: 0; padding-left: 1.1rem; font-size: .85rem }
.lanes { position: sticky; top: 0; z-index: 1; display: grid; grid-template-columns: repeat(var(--lanes), minmax(0, 1fr)); background: #fff }
.lanes b { margin: .25rem auto; padding: .3rem .6rem; color: #fff; text-transform: capitalize; overflow-wrap: normal; background: #1c2430; border-radius: 6px }
.diagram ol { margin: 0; padding: .25rem 0; list-style: none; background: linear-gradient(90deg, transparent calc(50% - 1px), var(--line) 0 calc(50% + 1px), transparent 0) 0 0 / calc(100% / var(--lanes)) }
.diagram li { display: grid; grid-template-columns: repeat(calc(2 * var(--lanes)), minmax(0, 1fr)); margin: .5rem 0; break-inside: avoid }
.diagram p { position: relative; margin: 0; padding: .1rem .6rem; font-size: .85rem; line-height: 1.3; text-align: center }
.diagram time { font-size: .75rem; white-space: nowrap }
.diagram .own { margin: 0 .3rem; padding: .3rem .4rem; background: #f2f4f7; border: 1px solid var(--line); border-radius: 4px }
.leftwards, .rightwards { border-bottom: 2px solid }
.leftwards::after, .rightwards::after { position: absolute; bottom: -7px; content: ""; border: 6px solid transparent }
.leftwards::after { left: -6px; border-right: 10px solid }
.rightwards::after { right: -6px; border-left: 10px solid }
.who { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%) }
figure { grid-column: 1 / 5; justify-self: start; margin: .25rem 0; padding: .3rem; background: #fff; border: 1px solid var(--line); border-radius: 6px }
figure img { display: block; width: 15rem; max-width: 100%; max-height: 11rem; object-fit: cover; object-position: top; cursor: zoom-in }
.staff figure { grid-column: 3 / 7 }
.picture figure:focus { grid-column: 1 / -1 }
figure:focus img { width: auto; max-width: min(100%, 50rem); max-height: 50rem; object-fit: contain; cursor: auto }
figcaption { width: 0; min-width: 100%; font-size: .7rem }
@media print { figure img { max-height: none } }
@media (max-width: 40rem) { .picture figure { grid-column: 1 / -1 } .lanes b { padding: .3rem; font-size: .75rem } .diagram p { padding: .1rem .2rem; font-size: .7rem } .diagram .own { margin: 0 -.9rem } }
`;
