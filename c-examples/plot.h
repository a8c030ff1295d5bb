/* A small SVG plotter for the examples: stacked panels, whose axes fit what is added to them.
 *
 *     plot figure;
 *     plot_open(&figure, "out.svg", 900);
 *     plot_panel(&figure, "Title", "x", "y", 300);
 *     plot_points(&figure, n, x, y, 1, PLOT_GREY, "data");
 *     plot_curve(&figure, curve, PLOT_BLUE, "fit");
 *     plot_knots(&figure, curve, PLOT_BLUE);
 *     expect(plot_close(&figure), "the plot is written");
 *
 * Numbers are copied, but strings must last until the panel ends. Any text may be NULL.
 * Failures are remembered, so only plot_close needs checking. */
#ifndef PLOT_H
#define PLOT_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "shinai.h"

/* Okabe and Ito's colours, which colour-blind readers can tell apart. */
#define PLOT_BLUE "#0072b2"
#define PLOT_RED "#d55e00"
#define PLOT_GREEN "#009e73"
#define PLOT_PURPLE "#cc79a7"
#define PLOT_ORANGE "#e69f00"
#define PLOT_GREY "#808080"
#define PLOT_BLACK "#222222"

enum { PLOT_MAX_LAYERS = 64, PLOT_LEFT = 84, PLOT_RIGHT = 28, PLOT_TOP = 38, PLOT_BOTTOM = 46 };
enum { PLOT_RUG_HEIGHT = 9, PLOT_CURVE_SAMPLES = 2000, PLOT_BAND_SAMPLES = 400 };

typedef enum { PLOT_POINTS, PLOT_LINE, PLOT_RINGS, PLOT_RUG, PLOT_BAND } plot_mark;

typedef struct {
    plot_mark mark;
    size_t n;
    double *xy;
    const char *colour, *label;
} plot_layer;

typedef struct {
    double low, high;  /* the values at its ends */
    double start, end; /* and their pixels */
    int fixed;
} plot_axis;

typedef struct {
    const char *title, *x_label, *y_label;
    int height, equal_aspect, layer_count;
    plot_axis x, y;
    plot_layer layers[PLOT_MAX_LAYERS];
} plot_frame;

typedef struct {
    FILE *file;
    int width, height, failed;
    plot_frame panel;
} plot;

/* ---- Drawing. The functions to call are further down. ---- */

static inline void plot_text(plot *p, double x, double y, const char *style, const char *text) {
    if (!text) return;
    fprintf(p->file, "<text x='%.0f' y='%.0f' %s>", x, y, style);
    for (; *text; text++) {
        if (strchr("<>&", *text)) fprintf(p->file, "&#%d;", *text);
        else fputc((unsigned char)*text < ' ' ? ' ' : *text, p->file);
    }
    fputs("</text>\n", p->file);
}

/* The halves keep differences of huge values finite. */
static inline double plot_pixel(const plot_axis *axis, double value) {
    double part = (value / 2 - axis->low / 2) / (axis->high / 2 - axis->low / 2);
    return axis->start + (axis->end - axis->start) * fmax(-1e3, fmin(part, 1e3));
}

static inline void plot_fit_axis(const plot_frame *panel, plot_axis *axis, int d, double margin) {
    double low = INFINITY, high = -INFINITY, pad;
    if (axis->fixed) return;
    for (int k = 0; k < panel->layer_count; k++) {
        const plot_layer *layer = &panel->layers[k];
        if (layer->mark == PLOT_BAND || (d == 1 && layer->mark == PLOT_RUG)) continue;
        for (size_t i = 0; i < layer->n; i++) {
            double value = layer->xy[2 * i + d];
            if (isfinite(value)) low = fmin(low, value), high = fmax(high, value);
        }
    }
    if (low > high) low = high = 0;
    pad = margin * high - margin * low;
    if (pad <= 1e-15 * fabs(high)) pad = high == 0 ? 1 : fabs(high) / 100;
    axis->low = isfinite(low - pad) ? low - pad : low;
    axis->high = isfinite(high + pad) ? high + pad : high;
}

static inline void plot_equalise(plot_axis *x, plot_axis *y) {
    double across = x->end - x->start, up = y->start - y->end;
    double unit = fmax((x->high - x->low) / across, (y->high - y->low) / up);
    double x_pad = (unit * across - (x->high - x->low)) / 2;
    double y_pad = (unit * up - (y->high - y->low)) / 2;
    x->low -= x_pad, x->high += x_pad, y->low -= y_pad, y->high += y_pad;
}

/* Grid lines and labels at multiples of 1, 2 or 5 times a power of ten. */
static inline void plot_draw_ticks(plot *p, const plot_axis *axis, int vertical) {
    const plot_axis *other = vertical ? &p->panel.x : &p->panel.y;
    double wanted = fmax(3, fabs(axis->end - axis->start) / (vertical ? 45 : 100));
    double rough = axis->high / wanted - axis->low / wanted;
    double power = pow(10, floor(log10(rough))), ratio = rough / power;
    double step = power * (ratio < 1.5 ? 1 : ratio < 3.3 ? 2 : ratio < 7 ? 5 : 10);
    double size = fmax(fabs(axis->low), fabs(axis->high));
    int digits = (int)fmin(17, fmax(6, log10(size / step) + 2));
    for (int k = 0; k < 40; k++) {
        double value = (ceil(axis->low / step) + k) * step, at = plot_pixel(axis, value);
        char label[40];
        if (!(value <= axis->high)) break;
        snprintf(label, sizeof label, "%.*g", digits, value);
        fprintf(p->file, "<path d='M%.1f %.1f%c%.1f' stroke='%s'/>", vertical ? other->start : at,
                vertical ? at : other->start, vertical ? 'H' : 'V', other->end,
                value == 0 ? "#c4c4c4" : "#ebebeb");
        if (vertical) plot_text(p, other->start - 7, at + 4, "text-anchor='end'", label);
        else plot_text(p, at, other->start + 17, "text-anchor='middle'", label);
    }
}

/* Paths are written in whole tenths of a pixel, each step relative to the last. */
typedef struct {
    long x, y;
} plot_spot;

static inline int plot_locate(const plot *p, const double *xy, plot_spot *spot) {
    if (!isfinite(xy[0]) || !isfinite(xy[1])) return 0;
    spot->x = lround(10 * plot_pixel(&p->panel.x, xy[0]));
    spot->y = lround(10 * plot_pixel(&p->panel.y, xy[1]));
    return 1;
}

static inline void plot_step(plot *p, char command, plot_spot *pen, plot_spot to) {
    if (command == 'l' && to.x == pen->x && to.y == pen->y) return;
    fprintf(p->file, "%c%ld %ld", command, to.x - pen->x, to.y - pen->y);
    *pen = to;
}

/* Of the points in one narrow column, only the extremes and the last are drawn. */
static inline void plot_draw_line(plot *p, const plot_layer *layer) {
    plot_spot pen = {0, 0}, at, next;
    char command = 'm';
    for (size_t i = 0; i < layer->n;) {
        plot_spot low, high, last;
        if (!plot_locate(p, &layer->xy[2 * i++], &at)) {
            command = 'm';
            continue;
        }
        plot_step(p, command, &pen, at);
        command = 'l', low = high = last = at;
        for (; i < layer->n && plot_locate(p, &layer->xy[2 * i], &next); i++) {
            if (labs(next.x - at.x) > 5) break;
            if (next.y < low.y) low = next;
            if (next.y > high.y) high = next;
            last = next;
        }
        if (low.y < at.y && low.y < last.y) plot_step(p, 'l', &pen, low);
        if (high.y > at.y && high.y > last.y) plot_step(p, 'l', &pen, high);
        plot_step(p, 'l', &pen, last);
    }
}

/* One mark for each occupied cell of a fine grid, so that outliers survive the thinning. */
static inline void plot_draw_marks(plot *p, const plot_layer *layer, long rug_y) {
    long cell = layer->n > 20000 && layer->mark != PLOT_RUG ? 20 : 8;
    long columns = 10L * p->width / cell + 1, rows = 10L * p->panel.height / cell + 1;
    char *taken = (char *)calloc((size_t)columns, (size_t)rows);
    plot_spot pen = {0, 0}, at;
    if (!taken) p->failed = 1;
    for (size_t i = 0; taken && i < layer->n; i++) {
        long column, row;
        if (!plot_locate(p, &layer->xy[2 * i], &at)) continue;
        if (layer->mark == PLOT_RUG) at.y = rug_y;
        column = at.x / cell, row = (at.y - 10L * (p->height + PLOT_TOP)) / cell;
        if (column < 0 || column >= columns || row < 0 || row >= rows) continue;
        if (taken[row * columns + column]) continue;
        taken[row * columns + column] = 1;
        if (layer->mark == PLOT_RINGS) at.x -= 35;
        plot_step(p, 'm', &pen, at);
        if (layer->mark == PLOT_RUG) fputs("v-70v70", p->file);
        else if (layer->mark == PLOT_RINGS) fputs("a35 35 0 1 0 0-1z", p->file);
        else fputs("h0", p->file);
    }
    free(taken);
}

static inline void plot_draw_layers(plot *p) {
    const plot_frame *panel = &p->panel;
    long rug_y = lround(10 * panel->y.start) - 10;
    fprintf(p->file, "<clipPath id='c%d'><rect x='%d' y='%d' width='%.0f' height='%d'/></clipPath>",
            p->height, PLOT_LEFT, p->height + PLOT_TOP, panel->x.end - PLOT_LEFT, panel->height);
    fprintf(p->file,
            "<g clip-path='url(#c%d)' fill='none' stroke-linecap='round' "
            "stroke-linejoin='round'>\n",
            p->height);
    for (int k = 0; k < panel->layer_count; k++) {
        const plot_layer *layer = &panel->layers[k];
        int dot = layer->n <= 150 ? 50 : layer->n <= 1000 ? 36 : 26;
        int width = layer->mark == PLOT_POINTS ? dot : layer->mark == PLOT_LINE ? 14 : 10;
        if (layer->mark == PLOT_BAND)
            fprintf(p->file, "<path transform='scale(.1)' fill='%s' opacity='.3' d='", layer->colour);
        else
            fprintf(p->file, "<path transform='scale(.1)' stroke='%s' stroke-width='%d' d='",
                    layer->colour, width);
        if (layer->mark == PLOT_LINE || layer->mark == PLOT_BAND) plot_draw_line(p, layer);
        else plot_draw_marks(p, layer, rug_y);
        fputs("'/>\n", p->file);
        if (layer->mark == PLOT_RUG) rug_y -= 10 * PLOT_RUG_HEIGHT;
    }
    fputs("</g>\n", p->file);
}

/* The legend shares the title's row, where it hides no data. */
static inline void plot_draw_legend(plot *p) {
    double x = p->panel.x.end, y = p->panel.y.end - 9;
    for (int k = p->panel.layer_count; k-- > 0;) {
        const plot_layer *layer = &p->panel.layers[k];
        int band = layer->mark == PLOT_BAND, line = band || layer->mark == PLOT_LINE;
        if (!layer->label) continue;
        x -= 6.6 * (double)strlen(layer->label);
        plot_text(p, x, y, "", layer->label);
        fprintf(p->file,
                "<path d='M%.0f %.0fh%d' stroke='%s' stroke-width='%d' "
                "stroke-linecap='round'%s/>",
                x - 7, y - 4, line ? -14 : 0, layer->colour, line && !band ? 2 : 6,
                band ? " opacity='.3'" : "");
        x -= line ? 34 : 22;
    }
}

static inline void plot_draw_panel(plot *p) {
    plot_frame *panel = &p->panel;
    plot_axis *x = &panel->x, *y = &panel->y;
    double rugs = 0;
    x->start = PLOT_LEFT, x->end = p->width - PLOT_RIGHT;
    y->end = p->height + PLOT_TOP, y->start = y->end + panel->height;
    plot_fit_axis(panel, x, 0, 0.02);
    plot_fit_axis(panel, y, 1, 0.05);
    for (int k = 0; k < panel->layer_count; k++) rugs += panel->layers[k].mark == PLOT_RUG;
    rugs *= (double)PLOT_RUG_HEIGHT / panel->height;
    if (!y->fixed) y->low -= rugs * y->high - rugs * y->low;
    if (panel->equal_aspect) plot_equalise(x, y);

    plot_draw_ticks(p, x, 0);
    plot_draw_ticks(p, y, 1);
    plot_draw_layers(p);
    fprintf(p->file, "<path d='M%.0f %.0fH%.0fV%.0fH%.0fz' fill='none' stroke='#999'/>\n", x->start,
            y->start, x->end, y->end, x->start);
    plot_text(p, x->start, y->end - 9, "font-size='14' font-weight='bold'", panel->title);
    plot_text(p, (x->start + x->end) / 2, y->start + 35, "text-anchor='middle'", panel->x_label);
    plot_text(p, -(y->start + y->end) / 2, 18, "text-anchor='middle' transform='rotate(-90)'",
              panel->y_label);
    plot_draw_legend(p);
    p->height += PLOT_TOP + panel->height + PLOT_BOTTOM;
}

static inline void plot_end_panel(plot *p) {
    if (p->file && p->panel.height > 0) plot_draw_panel(p);
    for (int k = 0; k < p->panel.layer_count; k++) free(p->panel.layers[k].xy);
    memset(&p->panel, 0, sizeof p->panel);
}

/* The height is padded, so that plot_close can write the true one over it. */
static inline void plot_write_header(plot *p) {
    fprintf(p->file,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%05d' "
            "viewBox='0 0 %d %05d' font-family='sans-serif' font-size='12' fill='#222'>\n"
            "<rect width='100%%' height='100%%' fill='#fff'/>\n",
            p->width, p->height, p->width, p->height);
}

/* Returns room for the layer's n pairs, or NULL. */
static inline double *plot_add_layer(plot *p, plot_mark mark, size_t n, const char *colour,
                                     const char *label) {
    plot_layer layer = {mark, n, NULL, colour, label};
    if (p->panel.layer_count < PLOT_MAX_LAYERS)
        layer.xy = (double *)calloc(n + 1, 2 * sizeof(double));
    if (layer.xy) p->panel.layers[p->panel.layer_count++] = layer;
    else p->failed = 1;
    return layer.xy;
}

static inline void plot_add_pairs(plot *p, plot_mark mark, size_t n, const double *x,
                                  const double *y, size_t stride, const char *colour,
                                  const char *label) {
    double *xy = plot_add_layer(p, mark, n, colour, label);
    for (size_t i = 0; xy && i < n; i++) xy[2 * i] = x[i * stride], xy[2 * i + 1] = y[i * stride];
}

static inline void plot_add_curve_at(plot *p, plot_mark mark, const shinai_curve *curve, size_t n,
                                     const double *t, const char *colour, const char *label) {
    size_t dim = shinai_curve_dim(curve);
    double *values = (double *)calloc(n + 1, dim * sizeof(double));
    if (!values || (n > 0 && shinai_curve_eval(curve, n, t, 0, values) < 0)) p->failed = 1;
    else if (dim == 1) plot_add_pairs(p, mark, n, t, values, 1, colour, label);
    else plot_add_pairs(p, mark, n, values, values + 1, dim, colour, label);
    free(values);
}

/* The domain's start, the *count interior knots and the domain's end, to be freed; or NULL. */
static inline double *plot_breaks(plot *p, const shinai_curve *curve, size_t *count) {
    double domain[2], *breaks = NULL;
    if (shinai_curve_knots(curve, 0, NULL, count) < 0) *count = 0;
    if (shinai_curve_domain(curve, domain) >= 0)
        breaks = (double *)calloc(*count + 2, sizeof(double));
    if (!breaks || (*count > 0 && shinai_curve_knots(curve, *count, breaks + 1, NULL) < 0)) {
        p->failed = 1;
        free(breaks);
        return NULL;
    }
    breaks[0] = domain[0], breaks[*count + 1] = domain[1];
    return breaks;
}

/* ---- The functions to call. ---- */

/* Starts a figure that is `width` pixels wide and as tall as its panels. */
static inline void plot_open(plot *p, const char *path, int width) {
    memset(p, 0, sizeof *p);
    p->width = width;
    p->file = fopen(path, "wb");
    if (p->file) plot_write_header(p);
}

/* Starts a panel, `height` pixels tall, below the last. */
static inline void plot_panel(plot *p, const char *title, const char *x_label, const char *y_label,
                              int height) {
    plot_end_panel(p);
    p->panel.title = title, p->panel.x_label = x_label, p->panel.y_label = y_label;
    p->panel.height = height;
}

/* Gives this panel's x and y the same scale. */
static inline void plot_equal_aspect(plot *p) { p->panel.equal_aspect = 1; }

/* Fixes this panel's range of x. What lies outside is cut off. */
static inline void plot_x_range(plot *p, double low, double high) {
    p->panel.x.low = low, p->panel.x.high = high, p->panel.x.fixed = low < high;
}

static inline void plot_y_range(plot *p, double low, double high) {
    p->panel.y.low = low, p->panel.y.high = high, p->panel.y.fixed = low < high;
}

/* Dots at (x[i*stride], y[i*stride]). For points in the plane, pass xy, xy + 1 and 2. */
static inline void plot_points(plot *p, size_t n, const double *x, const double *y, size_t stride,
                               const char *colour, const char *label) {
    plot_add_pairs(p, PLOT_POINTS, n, x, y, stride, colour, label);
}

/* A line through (x[i*stride], y[i*stride]), broken at each NaN. */
static inline void plot_line(plot *p, size_t n, const double *x, const double *y, size_t stride,
                             const char *colour, const char *label) {
    plot_add_pairs(p, PLOT_LINE, n, x, y, stride, colour, label);
}

/* A function's graph, or the first two coordinates of any other curve, over its domain. */
static inline void plot_curve(plot *p, const shinai_curve *curve, const char *colour,
                              const char *label) {
    size_t count, n = 0;
    double *breaks = plot_breaks(p, curve, &count), *t;
    size_t least = count < 500 ? 8 : 2;
    if (!breaks) return;
    t = (double *)calloc(PLOT_CURVE_SAMPLES + least * (count + 1) + 2, sizeof(double));
    for (size_t k = 0; t && k <= count; k++) {
        double a = breaks[k], b = breaks[k + 1];
        double share = (b / 2 - a / 2) / (breaks[count + 1] / 2 - breaks[0] / 2);
        size_t steps = least + (share > 0 ? (size_t)(PLOT_CURVE_SAMPLES * fmin(share, 1)) : 0);
        for (size_t j = 0; j < steps; j++) {
            double part = (double)j / (double)steps;
            t[n++] = fmax(a, fmin((1 - part) * a + part * b, b));
        }
    }
    if (t) t[n++] = breaks[count + 1], plot_add_curve_at(p, PLOT_LINE, curve, n, t, colour, label);
    else p->failed = 1;
    free(t);
    free(breaks);
}

/* A ring around each point whose weight is 0. */
static inline void plot_outliers(plot *p, size_t n, const double *x, const double *y,
                                 const double *weights, const char *colour, const char *label) {
    double *xy = plot_add_layer(p, PLOT_RINGS, n, colour, label);
    for (size_t i = 0; xy && i < n; i++) xy[2 * i] = weights[i] == 0 ? x[i] : NAN, xy[2 * i + 1] = y[i];
}

/* The 95% band of a function's derivative, if it has one. The axes do not grow to hold it. */
static inline void plot_band(plot *p, const shinai_curve *curve, int derivative, const char *colour,
                             const char *label) {
    enum { COUNT = PLOT_BAND_SAMPLES };
    double ends[2], x[COUNT], y[COUNT], errors[COUNT], *xy;
    if (shinai_curve_dim(curve) != 1 || shinai_curve_domain(curve, ends) < 0) return;
    if (p->panel.x.fixed) ends[0] = fmax(ends[0], p->panel.x.low), ends[1] = fmin(ends[1], p->panel.x.high);
    for (int i = 0; i < COUNT; i++) {
        double part = (double)i / (COUNT - 1);
        x[i] = (1 - part) * ends[0] + part * ends[1];
    }
    if (shinai_curve_eval(curve, COUNT, x, derivative, y) < 0) return;
    if (shinai_curve_uncertainty(curve, COUNT, x, derivative, errors) < 0) return;
    xy = plot_add_layer(p, PLOT_BAND, 2 * COUNT, colour, label);
    for (int i = 0; xy && i < COUNT; i++) {
        double *upper = xy + 2 * i, *lower = xy + 2 * (2 * COUNT - 1 - i);
        upper[0] = lower[0] = x[i];
        upper[1] = y[i] + 1.96 * errors[i], lower[1] = y[i] - 1.96 * errors[i];
    }
}

/* A function's knots as a row of ticks along the bottom; any other curve's as rings on it. */
static inline void plot_knots(plot *p, const shinai_curve *curve, const char *colour) {
    size_t count;
    double *breaks = plot_breaks(p, curve, &count);
    plot_mark mark = shinai_curve_dim(curve) == 1 ? PLOT_RUG : PLOT_RINGS;
    if (breaks) plot_add_curve_at(p, mark, curve, count, breaks + 1, colour, NULL);
    free(breaks);
}

/* Finishes the file. Returns 1 if the whole figure was written, and otherwise 0. */
static inline int plot_close(plot *p) {
    plot_end_panel(p);
    if (!p->file) return 0;
    fputs("</svg>\n", p->file);
    if (fseek(p->file, 0, SEEK_SET) == 0) plot_write_header(p);
    else p->failed = 1;
    if (ferror(p->file)) p->failed = 1;
    return fclose(p->file) == 0 && !p->failed;
}

#endif
