// Programs that the extension's and the playground's tests share.

/** It is in the pictures of docs/images. */
export const busy = `main(x, a, b) {
    var last;
    while (x > 0) {
        output a * b - x;
        last = x;
        x = x - 1;
    }
    return a * b;
}
`;

/** Each test has an edge to the last line, and Graphviz would take minutes to place so many. */
export const tangled = `x = input;\n${"if (x > input)\n".repeat(190)}x = 0;\noutput x;\n`;
