/* Fits a hill, a crop of terrain, and a front that needs curved knot lines. For each it draws the
 * surface, its knot lines and its residuals, in hill.svg, terrain.svg and front.svg.
 *
 *     surface_pictures DATA_DIRECTORY [full]
 *
 * Without `full` it fits a part of the terrain and a coarser front, which is quicker. */
#include "check.h"
#include "plot.h"

enum { SIDE = 380, GAP = 24, TOP = 34, SHADES = 41, LINE_SAMPLES = 100 };

typedef struct {
    size_t nx, ny;
    double *x, *y, *z, sigma;
} grid;

static double *doubles(size_t count) {
    double *values = calloc(count + 1, sizeof *values);
    expect(values != NULL, "there is memory");
    return values;
}

/* Even sites from 0, `step` apart in each direction. */
static grid new_grid(size_t nx, double x_step, size_t ny, double y_step, double sigma) {
    grid g = {nx, ny, doubles(nx), doubles(ny), doubles(nx * ny), sigma};
    for (size_t i = 0; i < nx; i++) g.x[i] = (double)i * x_step;
    for (size_t j = 0; j < ny; j++) g.y[j] = (double)j * y_step;
    return g;
}

/* The first nx rows and ny columns of the file, whose first row and column are labels. */
static grid read_terrain(const char *directory, size_t nx, size_t ny) {
    char path[4096], line[4096];
    snprintf(path, sizeof path, "%s/jacksboro_crop.csv", directory);
    FILE *file = fopen(path, "r");
    expect(file && fgets(line, sizeof line, file), "jacksboro_crop.csv can be read");
    grid g = new_grid(nx, 1, ny, 1, 10);
    for (size_t i = 0; i < nx; i++) {
        char *field = fgets(line, sizeof line, file);
        for (size_t j = 0; j < ny; j++) {
            field = field ? strchr(field, ',') : NULL;
            expect(field != NULL, "the file has every cell");
            g.z[i * ny + j] = strtod(field + 1, &field);
        }
    }
    fclose(file);
    return g;
}

static grid make_hill(size_t nx, size_t ny) {
    grid g = new_grid(nx, 1 / (nx - 1.0), ny, 1 / (ny - 1.0), 0.015);
    for (size_t cell = 0; cell < nx * ny; cell++) {
        double x = g.x[cell / ny], y = g.y[cell % ny];
        g.z[cell] = x * y + exp(-100 * (pow(x - 0.4, 2) + pow(y - 0.6, 2))) + 0.02 * sin(pow((double)cell, 2));
    }
    return g;
}

static grid make_front(size_t nx, size_t ny, double width) {
    grid g = new_grid(nx, 1 / (nx - 1.0), ny, 1 / (ny - 1.0), 0.01);
    uint64_t state = 1;
    for (size_t cell = 0; cell < nx * ny; cell++) {
        double x = g.x[cell / ny], y = g.y[cell % ny], error = -6;
        for (int k = 0; k < 12; k++) { /* nearly Gaussian */
            state = state * 6364136223846793005u + 1442695040888963407u;
            error += ldexp((double)(state >> 11), -53);
        }
        g.z[cell] = (1 + tanh((x - 0.25 - 0.5 * y * y) / width)) / 2 + 0.3 * x * y + g.sigma * error;
    }
    return g;
}

static int panel_left(int panel) { return GAP + panel * (SIDE + GAP); }

/* A map of values from `low` to `high`, in colours that run through the three of `ramp`. */
static void draw_map(plot *p, int panel, const char *title, const grid *g, const double *values,
                     double low, double high, const int ramp[3][3]) {
    plot_text(p, panel_left(panel), TOP - 10, "font-size='14'", title);
    fprintf(p->file,
            "<svg x='%d' y='%d' width='%d' height='%d' viewBox='0.5 0.5 %zu %zu' "
            "preserveAspectRatio='none' shape-rendering='crispEdges'>\n",
            panel_left(panel), TOP, SIDE, SIDE, g->nx - 1, g->ny - 1);
    for (int shade = 0; shade < SHADES; shade++) {
        int half = SHADES / 2, from = shade > half, part = shade - from * half;
        fputs("<path fill='#", p->file);
        for (int c = 0; c < 3; c++)
            fprintf(p->file, "%02x", (ramp[from][c] * (half - part) + ramp[from + 1][c] * part) / half);
        fputs("' d='", p->file);
        for (size_t cell = 0; cell < g->nx * g->ny; cell++) {
            double place = fmin(fmax((values[cell] - low) / (high - low), 0), 1);
            if ((int)(place * (SHADES - 1) + 0.5) == shade)
                fprintf(p->file, "M%zu %zuh1v1h-1z", cell / g->ny, g->ny - 1 - cell % g->ny);
        }
        fputs("'/>\n", p->file);
    }
    fputs("</svg>\n", p->file);
}

static void draw_knot_lines(plot *p, int panel, const shinai_surface *surface, int axis) {
    shinai_curve *lines;
    check(shinai_surface_knot_lines(surface, axis, &lines));
    size_t count = shinai_curve_dim(lines);
    double domain[4], across[LINE_SAMPLES], *knots = doubles(LINE_SAMPLES * count);
    check(shinai_surface_domain(surface, domain));
    const double *own = domain + 2 * axis, *other = domain + 2 * (1 - axis);
    for (int k = 0; k < LINE_SAMPLES; k++)
        across[k] = other[0] + (other[1] - other[0]) * k / (LINE_SAMPLES - 1);
    if (lines) check(shinai_curve_eval(lines, LINE_SAMPLES, across, 0, knots));

    fprintf(p->file, "<svg x='%d' y='%d' width='%d' height='%d'><path fill='none' stroke='#000' d='",
            panel_left(panel), TOP, SIDE, SIDE);
    for (size_t line = 0; line < count; line++) {
        for (size_t k = 0; k < LINE_SAMPLES; k++) {
            double place[2];
            place[axis] = (knots[k * count + line] - own[0]) / (own[1] - own[0]);
            place[1 - axis] = (double)k / (LINE_SAMPLES - 1);
            fprintf(p->file, "%c%.1f %.1f", k ? 'L' : 'M', SIDE * place[0], SIDE * (1 - place[1]));
        }
    }
    fputs("' stroke-width='0.7'/></svg>\n", p->file);
    free(knots);
    shinai_curve_free(lines);
}

/* Draws a fit and checks its residual sum. It frees the grid and the surface. */
static void draw(const char *path, grid g, shinai_surface *surface) {
    static const int heights[3][3] = {{46, 125, 140}, {170, 200, 120}, {255, 243, 200}};
    static const int signs[3][3] = {{0, 114, 178}, {255, 255, 255}, {213, 94, 0}};
    size_t cells = g.nx * g.ny;
    double *fitted = doubles(cells), low = INFINITY, high = -INFINITY, sum = 0;
    check(shinai_surface_eval_grid(surface, g.nx, g.x, g.ny, g.y, 0, 0, fitted));
    for (size_t cell = 0; cell < cells; cell++) {
        low = fmin(low, fitted[cell]), high = fmax(high, fitted[cell]);
        g.z[cell] = (g.z[cell] - fitted[cell]) / g.sigma;
        sum += g.z[cell] * g.z[cell];
    }
    expect(sum <= (double)cells, "the residual sum is at most N");

    char titles[3][100];
    snprintf(titles[0], sizeof titles[0], "Surface, from %.3g (dark) to %.3g", low, high);
    snprintf(titles[1], sizeof titles[1], "Knot lines: %zu parameters for %zu cells",
             shinai_surface_parameter_count(surface), cells);
    snprintf(titles[2], sizeof titles[2], "Residuals, from %g (blue) to %g", -3 * g.sigma, 3 * g.sigma);
    printf("%s: %s\n", path, titles[1]);
    plot figure;
    plot_open(&figure, path, panel_left(3));
    expect(figure.file != NULL, "the picture can be created");
    draw_map(&figure, 0, titles[0], &g, fitted, low, high, heights);
    draw_map(&figure, 1, titles[1], &g, fitted, low, high, heights);
    draw_knot_lines(&figure, 1, surface, SHINAI_AXIS_X);
    draw_knot_lines(&figure, 1, surface, SHINAI_AXIS_Y);
    draw_map(&figure, 2, titles[2], &g, g.z, -3, 3, signs);
    figure.height = TOP + SIDE + GAP;
    expect(plot_close(&figure), "the picture is written");
    free(fitted), free(g.x), free(g.y), free(g.z);
    shinai_surface_free(surface);
}

int main(int argc, char **argv) {
    const char *directory = argc > 1 ? argv[1] : "data";
    int is_full = argc > 2 && strcmp(argv[2], "full") == 0;
    shinai_surface *surface;

    grid g = make_hill(60, 50);
    check(shinai_surface_fit(g.nx, g.x, g.ny, g.y, g.z, g.sigma, 3, NULL, &surface));
    draw("hill.svg", g, surface);

    g = is_full ? read_terrain(directory, 96, 120) : read_terrain(directory, 48, 48);
    check(shinai_surface_fit(g.nx, g.x, g.ny, g.y, g.z, g.sigma, 3, NULL, &surface));
    draw("terrain.svg", g, surface);

    g = is_full ? make_front(156, 61, 0.015) : make_front(48, 20, 0.04);
    check(shinai_surface_fit_curved(g.nx, g.x, g.ny, g.y, g.z, g.sigma, 3, NULL, &surface));
    expect(shinai_surface_is_curved(surface), "the knot lines follow the front");
    expect(shinai_surface_parameter_count(surface) <= 200, "the front takes few parameters");
    draw("front.svg", g, surface);
    return 0;
}
