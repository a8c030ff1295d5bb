// Local interpolation, the inverse, and saving each of the three classes.
#include "checks.hpp"

using namespace shinai;

int main() {
    const Vector x{0, 1, 2, 4}, y{0, 1, 4, 16};
    const Curve curve = interpolate_local(x, y, Slopes::Steffen);
    EXPECT(near({curve(1.5), curve.inverse(2.25)}, {2.25, 1.5}) && near(curve.inverse(y), x));
    EXPECT_ERROR(SHINAI_ERROR_OUT_OF_DOMAIN, "y[0] = 17", curve.inverse(17));
    LocalOptions options;
    options.period = 5;
    const Curve periodic = interpolate_local(x, y, Slopes::Makima, options);
    EXPECT_ERROR(SHINAI_ERROR_UNSUPPORTED, "not monotone", periodic.inverse(1));

    std::vector<unsigned char> bytes = periodic.save();
    EXPECT(curve_load(bytes)(11.3) == periodic(11.3));
    EXPECT_ERROR(SHINAI_ERROR_BAD_VALUE, "not a surface", surface_load(bytes));
    bytes.pop_back();
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "cut off", curve_load(bytes));
    EXPECT_ERROR(SHINAI_ERROR_NULL_POINTER, "curve", Curve().save());

    const Vector z = spaced(16, 15);
    EXPECT(near({surface_load(surface_interpolate(x, x, z).save())(1, 2)}, {6}));
    EXPECT(near({table_load(table_interpolate({x, x}, z).save()).value({1, 2})}, {6}));
}
