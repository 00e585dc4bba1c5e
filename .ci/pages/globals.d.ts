declare const d3: typeof import('d3-force');
