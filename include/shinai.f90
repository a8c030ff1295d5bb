! Shinai for Fortran 2018. MIT OR Apache-2.0. Written by `make bindings`. Do not edit.

! The C API as it stands in shinai.h, which documents it. Leave an array or options argument out
! to pass NULL. Each struct starts with its size set and every other field at its default.
module shinai_c
  use, intrinsic :: iso_c_binding
  implicit none

  integer(c_int32_t), parameter :: SHINAI_VERSION_MAJOR = 1
  integer(c_int32_t), parameter :: SHINAI_VERSION_MINOR = 0
  integer(c_int32_t), parameter :: SHINAI_VERSION_PATCH = 0
  integer(c_int32_t), parameter :: SHINAI_VERSION_COMBINED = 10000
  integer(c_int32_t), parameter :: SHINAI_MAX_DEGREE = 63
  integer(c_int32_t), parameter :: SHINAI_EXTRAPOLATE_DEFAULT = 0
  integer(c_int32_t), parameter :: SHINAI_EXTRAPOLATE_EXTEND = 1
  integer(c_int32_t), parameter :: SHINAI_EXTRAPOLATE_LINEAR = 2
  integer(c_int32_t), parameter :: SHINAI_EXTRAPOLATE_HOLD = 3
  integer(c_int32_t), parameter :: SHINAI_EXTRAPOLATE_ZERO = 4
  integer(c_int32_t), parameter :: SHINAI_EXTRAPOLATE_ERROR = 5
  integer(c_int32_t), parameter :: SHINAI_EXTRAPOLATE_WRAP = 6
  integer(c_int32_t), parameter :: SHINAI_PARAMETERS_CHORD_LENGTH = 0
  integer(c_int32_t), parameter :: SHINAI_PARAMETERS_CENTRIPETAL = 1
  integer(c_int32_t), parameter :: SHINAI_PARAMETERS_UNIFORM = 2
  integer(c_int32_t), parameter :: SHINAI_MINIMUM = -1
  integer(c_int32_t), parameter :: SHINAI_MAXIMUM = 1
  integer(c_int32_t), parameter :: SHINAI_END_NOT_A_KNOT = 0
  integer(c_int32_t), parameter :: SHINAI_END_CLAMPED = 1
  integer(c_int32_t), parameter :: SHINAI_END_HIGH_DERIVATIVES = 2
  integer(c_int32_t), parameter :: SHINAI_END_NATURAL = 3
  integer(c_int32_t), parameter :: SHINAI_KEEP_NOTHING = 0
  integer(c_int32_t), parameter :: SHINAI_KEEP_MONOTONICITY = 1
  integer(c_int32_t), parameter :: SHINAI_KEEP_CONVEXITY = 2
  integer(c_int32_t), parameter :: SHINAI_KEEP_SHAPE = 3
  integer(c_int32_t), parameter :: SHINAI_AXIS_X = 0
  integer(c_int32_t), parameter :: SHINAI_AXIS_Y = 1
  integer(c_int32_t), parameter :: SHINAI_SCORE_SIGNED_SUMS = 0
  integer(c_int32_t), parameter :: SHINAI_SCORE_SQUARES = 1
  integer(c_int32_t), parameter :: SHINAI_OK = 0
  integer(c_int32_t), parameter :: SHINAI_TARGET_NOT_REACHED = 1
  integer(c_int32_t), parameter :: SHINAI_LIMIT_REACHED = 2
  integer(c_int32_t), parameter :: SHINAI_SCALED = 3
  integer(c_int32_t), parameter :: SHINAI_CANCELLED = 4
  integer(c_int32_t), parameter :: SHINAI_FALLBACK = 5
  integer(c_int32_t), parameter :: SHINAI_REGULARIZED = 6
  integer(c_int32_t), parameter :: SHINAI_ERROR_NULL_POINTER = -1
  integer(c_int32_t), parameter :: SHINAI_ERROR_BAD_SIZE = -2
  integer(c_int32_t), parameter :: SHINAI_ERROR_BAD_DEGREE = -3
  integer(c_int32_t), parameter :: SHINAI_ERROR_NOT_FINITE = -4
  integer(c_int32_t), parameter :: SHINAI_ERROR_BAD_VALUE = -5
  integer(c_int32_t), parameter :: SHINAI_ERROR_BAD_OPTION = -6
  integer(c_int32_t), parameter :: SHINAI_ERROR_TOO_FEW_POINTS = -7
  integer(c_int32_t), parameter :: SHINAI_ERROR_TIED_SITES = -8
  integer(c_int32_t), parameter :: SHINAI_ERROR_BAD_KNOTS = -9
  integer(c_int32_t), parameter :: SHINAI_ERROR_UNDETERMINED = -10
  integer(c_int32_t), parameter :: SHINAI_ERROR_OUT_OF_DOMAIN = -11
  integer(c_int32_t), parameter :: SHINAI_ERROR_BUFFER_TOO_SMALL = -12
  integer(c_int32_t), parameter :: SHINAI_ERROR_UNSUPPORTED = -13
  integer(c_int32_t), parameter :: SHINAI_ERROR_OVERFLOW = -14
  integer(c_int32_t), parameter :: SHINAI_ERROR_OUT_OF_MEMORY = -15
  integer(c_int32_t), parameter :: SHINAI_ERROR_INTERNAL = -16

  type, bind(c) :: shinai_report
    integer(c_size_t) :: size = 5*c_sizeof(0_c_size_t) + 104
    integer(c_size_t) :: points = 0_c_size_t
    integer(c_size_t) :: coefficients = 0_c_size_t
    integer(c_size_t) :: iterations = 0_c_size_t
    integer(c_size_t) :: undetermined = 0_c_size_t
    real(c_double) :: residual_sum = 0.0_c_double
    real(c_double) :: variance = 0.0_c_double
    real(c_double) :: aic = 0.0_c_double
    real(c_double) :: largest_deviation = 0.0_c_double
    real(c_double) :: noise = 0.0_c_double
    real(c_double) :: lambda = 0.0_c_double
    real(c_double) :: p = 0.0_c_double
    real(c_double) :: degrees_of_freedom = 0.0_c_double
    real(c_double) :: gcv = 0.0_c_double
    real(c_double) :: energy = 0.0_c_double
    real(c_double) :: cubic_energy = 0.0_c_double
    real(c_double) :: scale = 0.0_c_double
    real(c_double) :: length_cost = 0.0_c_double
  end type shinai_report

  type, bind(c) :: shinai_interpolate_options
    integer(c_size_t) :: size = 7*c_sizeof(0_c_size_t) + 16
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: parameterization = 0_c_int32_t
    integer(c_int32_t) :: start_type = 0_c_int32_t
    integer(c_int32_t) :: end_type = 0_c_int32_t
    integer(c_size_t) :: start_derivative_count = 0_c_size_t
    type(c_ptr) :: start_derivatives = c_null_ptr
    integer(c_size_t) :: end_derivative_count = 0_c_size_t
    type(c_ptr) :: end_derivatives = c_null_ptr
    integer(c_size_t) :: knot_count = 0_c_size_t
    type(c_ptr) :: knots = c_null_ptr
  end type shinai_interpolate_options

  type, bind(c) :: shinai_smooth_options
    integer(c_size_t) :: size = 7*c_sizeof(0_c_size_t) + 24
    type(c_ptr) :: start_slope = c_null_ptr
    type(c_ptr) :: end_slope = c_null_ptr
    type(c_ptr) :: start_value = c_null_ptr
    type(c_ptr) :: end_value = c_null_ptr
    real(c_double) :: period = 0.0_c_double
    integer(c_int32_t) :: periodic = 0_c_int32_t
    integer(c_int32_t) :: parameterization = 0_c_int32_t
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type shinai_smooth_options

  type, bind(c) :: shinai_fit_options
    integer(c_size_t) :: size = 14*c_sizeof(0_c_size_t) + 32
    integer(c_int32_t) :: periodic = 0_c_int32_t
    integer(c_int32_t) :: parameterization = 0_c_int32_t
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: free_ends = 0_c_int32_t
    real(c_double) :: period = 0.0_c_double
    type(c_ptr) :: start_value = c_null_ptr
    type(c_ptr) :: start_tangent = c_null_ptr
    type(c_ptr) :: end_value = c_null_ptr
    type(c_ptr) :: end_tangent = c_null_ptr
    integer(c_size_t) :: knot_count = 0_c_size_t
    type(c_ptr) :: knots = c_null_ptr
    integer(c_size_t) :: max_knots = 0_c_size_t
    integer(c_size_t) :: phi_count = 0_c_size_t
    type(c_ptr) :: phi = c_null_ptr
    real(c_double) :: move_below = 0.0_c_double
    integer(c_size_t) :: corner_count = 0_c_size_t
    type(c_ptr) :: corners = c_null_ptr
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type shinai_fit_options

  type, bind(c) :: shinai_tension_options
    integer(c_size_t) :: size = 5*c_sizeof(0_c_size_t) + 24
    integer(c_int32_t) :: keep = 0_c_int32_t
    integer(c_int32_t) :: periodic = 0_c_int32_t
    integer(c_int32_t) :: parameterization = 0_c_int32_t
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    real(c_double) :: period = 0.0_c_double
    type(c_ptr) :: start_slope = c_null_ptr
    type(c_ptr) :: end_slope = c_null_ptr
    integer(c_size_t) :: tension_count = 0_c_size_t
    type(c_ptr) :: tensions = c_null_ptr
  end type shinai_tension_options

  type, bind(c) :: shinai_lspline_options
    integer(c_size_t) :: size = 6*c_sizeof(0_c_size_t) + 24
    integer(c_int32_t) :: periodic = 0_c_int32_t
    integer(c_int32_t) :: parameterization = 0_c_int32_t
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    real(c_double) :: period = 0.0_c_double
    type(c_ptr) :: counts = c_null_ptr
    integer(c_size_t) :: start_derivative_count = 0_c_size_t
    type(c_ptr) :: start_derivatives = c_null_ptr
    integer(c_size_t) :: end_derivative_count = 0_c_size_t
    type(c_ptr) :: end_derivatives = c_null_ptr
  end type shinai_lspline_options

  type, bind(c) :: shinai_conversion_options
    integer(c_size_t) :: size = 2*c_sizeof(0_c_size_t) + 8
    integer(c_int32_t) :: degree = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    integer(c_size_t) :: max_knots = 0_c_size_t
  end type shinai_conversion_options

  type, bind(c) :: shinai_nonlinear_options
    integer(c_size_t) :: size = 5*c_sizeof(0_c_size_t) + 16
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    real(c_double) :: accuracy = 0.0_c_double
    type(c_ptr) :: start_slope = c_null_ptr
    type(c_ptr) :: end_slope = c_null_ptr
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type shinai_nonlinear_options

  type, bind(c) :: shinai_nonlinear_plane_options
    integer(c_size_t) :: size = 5*c_sizeof(0_c_size_t) + 16
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: periodic = 0_c_int32_t
    real(c_double) :: accuracy = 0.0_c_double
    type(c_ptr) :: start_direction = c_null_ptr
    type(c_ptr) :: end_direction = c_null_ptr
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type shinai_nonlinear_plane_options

  type, bind(c) :: shinai_surface_interpolate_options
    integer(c_size_t) :: size = 13*c_sizeof(0_c_size_t) + 40
    integer(c_size_t) :: dim = 0_c_size_t
    integer(c_size_t) :: y_degree = 0_c_size_t
    integer(c_int32_t) :: x_extrapolation = 0_c_int32_t
    integer(c_int32_t) :: y_extrapolation = 0_c_int32_t
    integer(c_int32_t) :: x_start_type = 0_c_int32_t
    integer(c_int32_t) :: x_end_type = 0_c_int32_t
    integer(c_int32_t) :: y_start_type = 0_c_int32_t
    integer(c_int32_t) :: y_end_type = 0_c_int32_t
    type(c_ptr) :: x_start_derivatives = c_null_ptr
    type(c_ptr) :: x_end_derivatives = c_null_ptr
    type(c_ptr) :: y_start_derivatives = c_null_ptr
    type(c_ptr) :: y_end_derivatives = c_null_ptr
    type(c_ptr) :: corner_derivatives = c_null_ptr
    real(c_double) :: x_period = 0.0_c_double
    real(c_double) :: y_period = 0.0_c_double
    integer(c_size_t) :: x_knot_count = 0_c_size_t
    type(c_ptr) :: x_knots = c_null_ptr
    integer(c_size_t) :: y_knot_count = 0_c_size_t
    type(c_ptr) :: y_knots = c_null_ptr
    type(c_ptr) :: mask = c_null_ptr
  end type shinai_surface_interpolate_options

  type, bind(c) :: shinai_surface_options
    integer(c_size_t) :: size = 17*c_sizeof(0_c_size_t) + 24
    integer(c_size_t) :: dim = 0_c_size_t
    integer(c_size_t) :: y_degree = 0_c_size_t
    integer(c_int32_t) :: x_extrapolation = 0_c_int32_t
    integer(c_int32_t) :: y_extrapolation = 0_c_int32_t
    type(c_ptr) :: x_sigma = c_null_ptr
    type(c_ptr) :: y_sigma = c_null_ptr
    type(c_ptr) :: cell_sigma = c_null_ptr
    type(c_ptr) :: mask = c_null_ptr
    type(c_ptr) :: domain = c_null_ptr
    integer(c_size_t) :: x_knot_count = 0_c_size_t
    type(c_ptr) :: x_knots = c_null_ptr
    integer(c_size_t) :: y_knot_count = 0_c_size_t
    type(c_ptr) :: y_knots = c_null_ptr
    integer(c_size_t) :: max_parameters = 0_c_size_t
    integer(c_size_t) :: phi_count = 0_c_size_t
    type(c_ptr) :: phi = c_null_ptr
    real(c_double) :: move_below = 0.0_c_double
    integer(c_int32_t) :: span_score = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type shinai_surface_options

  type, bind(c) :: shinai_dierckx_options
    integer(c_size_t) :: size = 4*c_sizeof(0_c_size_t) + 24
    integer(c_int32_t) :: periodic = 0_c_int32_t
    integer(c_int32_t) :: parameterization = 0_c_int32_t
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: least_squares = 0_c_int32_t
    real(c_double) :: period = 0.0_c_double
    integer(c_size_t) :: max_knots = 0_c_size_t
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type shinai_dierckx_options

  type, bind(c) :: shinai_surface_dierckx_options
    integer(c_size_t) :: size = 5*c_sizeof(0_c_size_t) + 16
    integer(c_int32_t) :: y_degree = 0_c_int32_t
    integer(c_int32_t) :: least_squares = 0_c_int32_t
    integer(c_int32_t) :: x_extrapolation = 0_c_int32_t
    integer(c_int32_t) :: y_extrapolation = 0_c_int32_t
    integer(c_size_t) :: x_max_knots = 0_c_size_t
    integer(c_size_t) :: y_max_knots = 0_c_size_t
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type shinai_surface_dierckx_options

  interface

    function shinai_version() bind(c)
      import
      type(c_ptr) :: shinai_version
    end function shinai_version

    function shinai_version_number() bind(c)
      import
      integer(c_int32_t) :: shinai_version_number
    end function shinai_version_number

    function shinai_last_error() bind(c)
      import
      type(c_ptr) :: shinai_last_error
    end function shinai_last_error

    function shinai_curve_from_bspline(coefficient_count, dim, knot_vector, coefficients, degree, &
        extrapolation, out) bind(c)
      import
      integer(c_size_t), value :: coefficient_count
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: knot_vector(*)
      real(c_double), intent(in), optional :: coefficients(*)
      integer(c_int), value :: degree
      integer(c_int32_t), value :: extrapolation
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_from_bspline
    end function shinai_curve_from_bspline

    function shinai_curve_copy(curve, extrapolation, out) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_int32_t), value :: extrapolation
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_copy
    end function shinai_curve_copy

    subroutine shinai_curve_free(curve) bind(c)
      import
      type(c_ptr), value :: curve
    end subroutine shinai_curve_free

    function shinai_curve_eval(curve, m, x, derivative, y) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: m
      real(c_double), intent(in), optional :: x(*)
      integer(c_int), value :: derivative
      real(c_double), intent(inout), optional :: y(*)
      integer(c_int32_t) :: shinai_curve_eval
    end function shinai_curve_eval

    function shinai_curve_dim(curve) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t) :: shinai_curve_dim
    end function shinai_curve_dim

    function shinai_curve_degree(curve) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_int) :: shinai_curve_degree
    end function shinai_curve_degree

    function shinai_curve_coefficient_count(curve) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t) :: shinai_curve_coefficient_count
    end function shinai_curve_coefficient_count

    function shinai_curve_extrapolation(curve) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_int32_t) :: shinai_curve_extrapolation
    end function shinai_curve_extrapolation

    function shinai_curve_domain(curve, domain) bind(c)
      import
      type(c_ptr), value :: curve
      real(c_double), intent(inout), optional :: domain(*)
      integer(c_int32_t) :: shinai_curve_domain
    end function shinai_curve_domain

    function shinai_curve_knots(curve, capacity, knots, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: knots(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_knots
    end function shinai_curve_knots

    function shinai_curve_knot_vector(curve, capacity, knot_vector, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: knot_vector(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_knot_vector
    end function shinai_curve_knot_vector

    function shinai_curve_coefficients(curve, capacity, coefficients, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: coefficients(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_coefficients
    end function shinai_curve_coefficients

    function shinai_curve_parameters(curve, capacity, parameters, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: parameters(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_parameters
    end function shinai_curve_parameters

    function shinai_curve_report(curve, report) bind(c)
      import
      type(c_ptr), value :: curve
      type(shinai_report), intent(inout), optional :: report
      integer(c_int32_t) :: shinai_curve_report
    end function shinai_curve_report

    function shinai_curve_derivative(curve, derivative, out) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_int), value :: derivative
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_derivative
    end function shinai_curve_derivative

    function shinai_curve_antiderivative(curve, out) bind(c)
      import
      type(c_ptr), value :: curve
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_antiderivative
    end function shinai_curve_antiderivative

    function shinai_curve_integral(curve, from, to, integral) bind(c)
      import
      type(c_ptr), value :: curve
      real(c_double), value :: from
      real(c_double), value :: to
      real(c_double), intent(inout), optional :: integral(*)
      integer(c_int32_t) :: shinai_curve_integral
    end function shinai_curve_integral

    function shinai_curve_roots(curve, coordinate, level, capacity, x, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: coordinate
      real(c_double), value :: level
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: x(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_roots
    end function shinai_curve_roots

    function shinai_curve_extrema(curve, coordinate, capacity, x, y, kinds, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: coordinate
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: x(*)
      real(c_double), intent(inout), optional :: y(*)
      integer(c_int32_t), intent(inout), optional :: kinds(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_extrema
    end function shinai_curve_extrema

    function shinai_curve_from_power_form(piece_count, dim, breaks, coefficients, degree, &
        extrapolation, out) bind(c)
      import
      integer(c_size_t), value :: piece_count
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: breaks(*)
      real(c_double), intent(in), optional :: coefficients(*)
      integer(c_int), value :: degree
      integer(c_int32_t), value :: extrapolation
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_from_power_form
    end function shinai_curve_from_power_form

    function shinai_curve_power_form(curve, capacity, breaks, coefficients, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: breaks(*)
      real(c_double), intent(inout), optional :: coefficients(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_power_form
    end function shinai_curve_power_form

    function shinai_curve_bezier(curve, capacity, breaks, points, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: breaks(*)
      real(c_double), intent(inout), optional :: points(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_bezier
    end function shinai_curve_bezier

    function shinai_curve_distinct_knots(curve, capacity, knots, multiplicities, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: knots(*)
      integer(c_int32_t), intent(inout), optional :: multiplicities(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_distinct_knots
    end function shinai_curve_distinct_knots

    function shinai_basis_eval(coefficient_count, knot_vector, degree, m, x, derivative, first, &
        values) bind(c)
      import
      integer(c_size_t), value :: coefficient_count
      real(c_double), intent(in), optional :: knot_vector(*)
      integer(c_int), value :: degree
      integer(c_size_t), value :: m
      real(c_double), intent(in), optional :: x(*)
      integer(c_int), value :: derivative
      integer(c_size_t), intent(inout), optional :: first(*)
      real(c_double), intent(inout), optional :: values(*)
      integer(c_int32_t) :: shinai_basis_eval
    end function shinai_basis_eval

    function shinai_curve_insert_knots(curve, knot_count, knots, out) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: knot_count
      real(c_double), intent(in), optional :: knots(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_insert_knots
    end function shinai_curve_insert_knots

    function shinai_curve_remove_knots(curve, tolerance, out) bind(c)
      import
      type(c_ptr), value :: curve
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_remove_knots
    end function shinai_curve_remove_knots

    function shinai_curve_elevate(curve, degree, out) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_int), value :: degree
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_elevate
    end function shinai_curve_elevate

    function shinai_curve_trim(curve, from, to, out) bind(c)
      import
      type(c_ptr), value :: curve
      real(c_double), value :: from
      real(c_double), value :: to
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_trim
    end function shinai_curve_trim

    function shinai_curve_split(curve, x, before, after) bind(c)
      import
      type(c_ptr), value :: curve
      real(c_double), value :: x
      type(c_ptr), intent(out) :: before
      type(c_ptr), intent(out) :: after
      integer(c_int32_t) :: shinai_curve_split
    end function shinai_curve_split

    function shinai_curve_reverse(curve, out) bind(c)
      import
      type(c_ptr), value :: curve
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_reverse
    end function shinai_curve_reverse

    function shinai_curve_length(curve, from, to, length) bind(c)
      import
      type(c_ptr), value :: curve
      real(c_double), value :: from
      real(c_double), value :: to
      real(c_double), intent(inout), optional :: length(*)
      integer(c_int32_t) :: shinai_curve_length
    end function shinai_curve_length

    function shinai_curve_even_lengths(curve, m, x, y) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: m
      real(c_double), intent(inout), optional :: x(*)
      real(c_double), intent(inout), optional :: y(*)
      integer(c_int32_t) :: shinai_curve_even_lengths
    end function shinai_curve_even_lengths

    function shinai_curve_closest(curve, m, points, x, distances) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: m
      real(c_double), intent(in), optional :: points(*)
      real(c_double), intent(inout), optional :: x(*)
      real(c_double), intent(inout), optional :: distances(*)
      integer(c_int32_t) :: shinai_curve_closest
    end function shinai_curve_closest

    function shinai_curve_curvature(curve, m, x, curvatures) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: m
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(inout), optional :: curvatures(*)
      integer(c_int32_t) :: shinai_curve_curvature
    end function shinai_curve_curvature

    function shinai_curve_polyline(curve, tolerance, capacity, x, y, count) bind(c)
      import
      type(c_ptr), value :: curve
      real(c_double), value :: tolerance
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: x(*)
      real(c_double), intent(inout), optional :: y(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_polyline
    end function shinai_curve_polyline

    function shinai_interpolate(n, dim, x, y, degree, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      integer(c_int), value :: degree
      type(shinai_interpolate_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_interpolate
    end function shinai_interpolate

    function shinai_interpolate_periodic(n, dim, x, y, period, degree, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), value :: period
      integer(c_int), value :: degree
      type(shinai_interpolate_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_interpolate_periodic
    end function shinai_interpolate_periodic

    function shinai_interpolate_hermite(n, dim, x, y, counts, degree, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      integer(c_size_t), intent(in), optional :: counts(*)
      integer(c_int), value :: degree
      type(shinai_interpolate_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_interpolate_hermite
    end function shinai_interpolate_hermite

    function shinai_smooth(n, dim, x, y, sigma, s, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: sigma(*)
      real(c_double), value :: s
      type(shinai_smooth_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_smooth
    end function shinai_smooth

    function shinai_smooth_to_mean_deviation(n, dim, x, y, sigma, deviation, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: sigma(*)
      real(c_double), value :: deviation
      type(shinai_smooth_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_smooth_to_mean_deviation
    end function shinai_smooth_to_mean_deviation

    function shinai_smooth_to_tolerance(n, dim, x, y, sigma, tolerance, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: sigma(*)
      real(c_double), value :: tolerance
      type(shinai_smooth_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_smooth_to_tolerance
    end function shinai_smooth_to_tolerance

    function shinai_smooth_with_lambda(n, dim, x, y, sigma, lambda, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: sigma(*)
      real(c_double), value :: lambda
      type(shinai_smooth_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_smooth_with_lambda
    end function shinai_smooth_with_lambda

    function shinai_smooth_with_p(n, dim, x, y, sigma, p, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: sigma(*)
      real(c_double), value :: p
      type(shinai_smooth_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_smooth_with_p
    end function shinai_smooth_with_p

    function shinai_smooth_with_degrees_of_freedom(n, dim, x, y, sigma, degrees_of_freedom, &
        options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: sigma(*)
      real(c_double), value :: degrees_of_freedom
      type(shinai_smooth_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_smooth_with_degrees_of_freedom
    end function shinai_smooth_with_degrees_of_freedom

    function shinai_smooth_auto(n, dim, x, y, sigma, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: sigma(*)
      type(shinai_smooth_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_smooth_auto
    end function shinai_smooth_auto

    function shinai_curve_smoothed_values(curve, capacity, values, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: values(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_smoothed_values
    end function shinai_curve_smoothed_values

    function shinai_curve_standard_errors(curve, capacity, errors, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: errors(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_standard_errors
    end function shinai_curve_standard_errors

    function shinai_fit(n, dim, x, y, sigma, degree, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: sigma(*)
      integer(c_int), value :: degree
      type(shinai_fit_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_fit
    end function shinai_fit

    function shinai_fit_to_tolerance(n, dim, x, y, degree, tolerance, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      integer(c_int), value :: degree
      real(c_double), value :: tolerance
      type(shinai_fit_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_fit_to_tolerance
    end function shinai_fit_to_tolerance

    function shinai_fit_free_knots(n, dim, x, y, sigma, degree, knot_count, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: sigma(*)
      integer(c_int), value :: degree
      integer(c_size_t), value :: knot_count
      type(shinai_fit_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_fit_free_knots
    end function shinai_fit_free_knots

    function shinai_fit_with_knots(n, dim, x, y, sigma, degree, knot_count, knots, options, out) &
        bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: sigma(*)
      integer(c_int), value :: degree
      integer(c_size_t), value :: knot_count
      real(c_double), intent(in), optional :: knots(*)
      type(shinai_fit_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_fit_with_knots
    end function shinai_fit_with_knots

    function shinai_fit_by_insertion(n, dim, x, y, sigma, degree, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: sigma(*)
      integer(c_int), value :: degree
      type(shinai_fit_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_fit_by_insertion
    end function shinai_fit_by_insertion

    function shinai_curve_steps(curve, capacity, knots, residual_sums, variances, aics, count) &
        bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: knots(*)
      real(c_double), intent(inout), optional :: residual_sums(*)
      real(c_double), intent(inout), optional :: variances(*)
      real(c_double), intent(inout), optional :: aics(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_steps
    end function shinai_curve_steps

    function shinai_interpolate_tension(n, dim, x, y, tension, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), value :: tension
      type(shinai_tension_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_interpolate_tension
    end function shinai_interpolate_tension

    function shinai_curve_tensions(curve, capacity, tensions, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: tensions(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_tensions
    end function shinai_curve_tensions

    function shinai_interpolate_lspline(n, dim, x, y, order, roots, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      integer(c_int), value :: order
      real(c_double), intent(in), optional :: roots(*)
      type(shinai_lspline_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_interpolate_lspline
    end function shinai_interpolate_lspline

    function shinai_interpolate_trigonometric(n, dim, x, y, order, frequency, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      integer(c_int), value :: order
      real(c_double), value :: frequency
      type(shinai_lspline_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_interpolate_trigonometric
    end function shinai_interpolate_trigonometric

    function shinai_curve_to_bspline(curve, tolerance, options, out) bind(c)
      import
      type(c_ptr), value :: curve
      real(c_double), value :: tolerance
      type(shinai_conversion_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_to_bspline
    end function shinai_curve_to_bspline

    function shinai_interpolate_nonlinear(n, x, y, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      type(shinai_nonlinear_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_interpolate_nonlinear
    end function shinai_interpolate_nonlinear

    function shinai_interpolate_nonlinear_plane(n, y, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      real(c_double), intent(in), optional :: y(*)
      type(shinai_nonlinear_plane_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_interpolate_nonlinear_plane
    end function shinai_interpolate_nonlinear_plane

    function shinai_surface_from_bspline(x_count, y_count, dim, x_knot_vector, y_knot_vector, &
        coefficients, x_degree, y_degree, x_extrapolation, y_extrapolation, out) bind(c)
      import
      integer(c_size_t), value :: x_count
      integer(c_size_t), value :: y_count
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x_knot_vector(*)
      real(c_double), intent(in), optional :: y_knot_vector(*)
      real(c_double), intent(in), optional :: coefficients(*)
      integer(c_int), value :: x_degree
      integer(c_int), value :: y_degree
      integer(c_int32_t), value :: x_extrapolation
      integer(c_int32_t), value :: y_extrapolation
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_from_bspline
    end function shinai_surface_from_bspline

    function shinai_surface_from_lines(coefficient_count, dim, domain, x_lines, y_lines, &
        coefficients, x_degree, y_degree, x_extrapolation, y_extrapolation, out) bind(c)
      import
      integer(c_size_t), value :: coefficient_count
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: domain(*)
      type(c_ptr), value :: x_lines
      type(c_ptr), value :: y_lines
      real(c_double), intent(in), optional :: coefficients(*)
      integer(c_int), value :: x_degree
      integer(c_int), value :: y_degree
      integer(c_int32_t), value :: x_extrapolation
      integer(c_int32_t), value :: y_extrapolation
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_from_lines
    end function shinai_surface_from_lines

    function shinai_surface_copy(surface, x_extrapolation, y_extrapolation, out) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: x_extrapolation
      integer(c_int32_t), value :: y_extrapolation
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_copy
    end function shinai_surface_copy

    subroutine shinai_surface_free(surface) bind(c)
      import
      type(c_ptr), value :: surface
    end subroutine shinai_surface_free

    function shinai_surface_dim(surface) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_size_t) :: shinai_surface_dim
    end function shinai_surface_dim

    function shinai_surface_degree(surface, axis) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: axis
      integer(c_int) :: shinai_surface_degree
    end function shinai_surface_degree

    function shinai_surface_basis_count(surface, axis) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: axis
      integer(c_size_t) :: shinai_surface_basis_count
    end function shinai_surface_basis_count

    function shinai_surface_coefficient_count(surface) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_size_t) :: shinai_surface_coefficient_count
    end function shinai_surface_coefficient_count

    function shinai_surface_parameter_count(surface) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_size_t) :: shinai_surface_parameter_count
    end function shinai_surface_parameter_count

    function shinai_surface_is_curved(surface) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_int32_t) :: shinai_surface_is_curved
    end function shinai_surface_is_curved

    function shinai_surface_extrapolation(surface, axis) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: axis
      integer(c_int32_t) :: shinai_surface_extrapolation
    end function shinai_surface_extrapolation

    function shinai_surface_domain(surface, domain) bind(c)
      import
      type(c_ptr), value :: surface
      real(c_double), intent(inout), optional :: domain(*)
      integer(c_int32_t) :: shinai_surface_domain
    end function shinai_surface_domain

    function shinai_surface_knots(surface, axis, capacity, knots, count) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: axis
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: knots(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_surface_knots
    end function shinai_surface_knots

    function shinai_surface_knot_vector(surface, axis, capacity, knot_vector, count) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: axis
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: knot_vector(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_surface_knot_vector
    end function shinai_surface_knot_vector

    function shinai_surface_knot_lines(surface, axis, out) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: axis
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_knot_lines
    end function shinai_surface_knot_lines

    function shinai_surface_coefficients(surface, capacity, coefficients, count) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: coefficients(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_surface_coefficients
    end function shinai_surface_coefficients

    function shinai_surface_report(surface, report) bind(c)
      import
      type(c_ptr), value :: surface
      type(shinai_report), intent(inout), optional :: report
      integer(c_int32_t) :: shinai_surface_report
    end function shinai_surface_report

    function shinai_surface_eval(surface, m, x, y, dx, dy, z) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: m
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      integer(c_int), value :: dx
      integer(c_int), value :: dy
      real(c_double), intent(inout), optional :: z(*)
      integer(c_int32_t) :: shinai_surface_eval
    end function shinai_surface_eval

    function shinai_surface_eval_grid(surface, mx, x, my, y, dx, dy, z) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: mx
      real(c_double), intent(in), optional :: x(*)
      integer(c_size_t), value :: my
      real(c_double), intent(in), optional :: y(*)
      integer(c_int), value :: dx
      integer(c_int), value :: dy
      real(c_double), intent(inout), optional :: z(*)
      integer(c_int32_t) :: shinai_surface_eval_grid
    end function shinai_surface_eval_grid

    function shinai_surface_integral(surface, x_from, x_to, y_from, y_to, integrals) bind(c)
      import
      type(c_ptr), value :: surface
      real(c_double), value :: x_from
      real(c_double), value :: x_to
      real(c_double), value :: y_from
      real(c_double), value :: y_to
      real(c_double), intent(inout), optional :: integrals(*)
      integer(c_int32_t) :: shinai_surface_integral
    end function shinai_surface_integral

    function shinai_surface_section(surface, axis, at, out) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: axis
      real(c_double), value :: at
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_section
    end function shinai_surface_section

    function shinai_surface_interpolate(nx, x, ny, y, z, degree, options, out) bind(c)
      import
      integer(c_size_t), value :: nx
      real(c_double), intent(in), optional :: x(*)
      integer(c_size_t), value :: ny
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      integer(c_int), value :: degree
      type(shinai_surface_interpolate_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_interpolate
    end function shinai_surface_interpolate

    function shinai_surface_fit(nx, x, ny, y, z, sigma, degree, options, out) bind(c)
      import
      integer(c_size_t), value :: nx
      real(c_double), intent(in), optional :: x(*)
      integer(c_size_t), value :: ny
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), value :: sigma
      integer(c_int), value :: degree
      type(shinai_surface_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit
    end function shinai_surface_fit

    function shinai_surface_fit_with_knots(nx, x, ny, y, z, sigma, degree, x_knot_count, x_knots, &
        y_knot_count, y_knots, options, out) bind(c)
      import
      integer(c_size_t), value :: nx
      real(c_double), intent(in), optional :: x(*)
      integer(c_size_t), value :: ny
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), value :: sigma
      integer(c_int), value :: degree
      integer(c_size_t), value :: x_knot_count
      real(c_double), intent(in), optional :: x_knots(*)
      integer(c_size_t), value :: y_knot_count
      real(c_double), intent(in), optional :: y_knots(*)
      type(shinai_surface_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_with_knots
    end function shinai_surface_fit_with_knots

    function shinai_surface_fit_by_insertion(nx, x, ny, y, z, sigma, degree, options, out) bind(c)
      import
      integer(c_size_t), value :: nx
      real(c_double), intent(in), optional :: x(*)
      integer(c_size_t), value :: ny
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), value :: sigma
      integer(c_int), value :: degree
      type(shinai_surface_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_by_insertion
    end function shinai_surface_fit_by_insertion

    function shinai_surface_fit_free_knots(nx, x, ny, y, z, sigma, degree, x_knot_count, &
        y_knot_count, options, out) bind(c)
      import
      integer(c_size_t), value :: nx
      real(c_double), intent(in), optional :: x(*)
      integer(c_size_t), value :: ny
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), value :: sigma
      integer(c_int), value :: degree
      integer(c_size_t), value :: x_knot_count
      integer(c_size_t), value :: y_knot_count
      type(shinai_surface_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_free_knots
    end function shinai_surface_fit_free_knots

    function shinai_surface_fit_with_lines(nx, x, ny, y, z, sigma, degree, x_lines, y_lines, &
        options, out) bind(c)
      import
      integer(c_size_t), value :: nx
      real(c_double), intent(in), optional :: x(*)
      integer(c_size_t), value :: ny
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), value :: sigma
      integer(c_int), value :: degree
      type(c_ptr), value :: x_lines
      type(c_ptr), value :: y_lines
      type(shinai_surface_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_with_lines
    end function shinai_surface_fit_with_lines

    function shinai_surface_fit_curved(nx, x, ny, y, z, sigma, degree, options, out) bind(c)
      import
      integer(c_size_t), value :: nx
      real(c_double), intent(in), optional :: x(*)
      integer(c_size_t), value :: ny
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), value :: sigma
      integer(c_int), value :: degree
      type(shinai_surface_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_curved
    end function shinai_surface_fit_curved

    function shinai_surface_steps(surface, capacity, axes, knots, residual_sums, variances, aics, &
        count) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: capacity
      integer(c_int32_t), intent(inout), optional :: axes(*)
      real(c_double), intent(inout), optional :: knots(*)
      real(c_double), intent(inout), optional :: residual_sums(*)
      real(c_double), intent(inout), optional :: variances(*)
      real(c_double), intent(inout), optional :: aics(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_surface_steps
    end function shinai_surface_steps

    function shinai_surface_fit_scattered(n, x, y, z, sigma, degree, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), intent(in), optional :: sigma(*)
      integer(c_int), value :: degree
      type(shinai_surface_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_scattered
    end function shinai_surface_fit_scattered

    function shinai_surface_fit_scattered_with_knots(n, x, y, z, sigma, degree, x_knot_count, &
        x_knots, y_knot_count, y_knots, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), intent(in), optional :: sigma(*)
      integer(c_int), value :: degree
      integer(c_size_t), value :: x_knot_count
      real(c_double), intent(in), optional :: x_knots(*)
      integer(c_size_t), value :: y_knot_count
      real(c_double), intent(in), optional :: y_knots(*)
      type(shinai_surface_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_scattered_with_knots
    end function shinai_surface_fit_scattered_with_knots

    function shinai_surface_fit_scattered_by_insertion(n, x, y, z, sigma, degree, options, out) &
        bind(c)
      import
      integer(c_size_t), value :: n
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), intent(in), optional :: sigma(*)
      integer(c_int), value :: degree
      type(shinai_surface_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_scattered_by_insertion
    end function shinai_surface_fit_scattered_by_insertion

    function shinai_surface_fit_scattered_free_knots(n, x, y, z, sigma, degree, x_knot_count, &
        y_knot_count, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), intent(in), optional :: sigma(*)
      integer(c_int), value :: degree
      integer(c_size_t), value :: x_knot_count
      integer(c_size_t), value :: y_knot_count
      type(shinai_surface_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_scattered_free_knots
    end function shinai_surface_fit_scattered_free_knots

    function shinai_surface_fit_scattered_with_lines(n, x, y, z, sigma, degree, x_lines, y_lines, &
        options, out) bind(c)
      import
      integer(c_size_t), value :: n
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), intent(in), optional :: sigma(*)
      integer(c_int), value :: degree
      type(c_ptr), value :: x_lines
      type(c_ptr), value :: y_lines
      type(shinai_surface_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_scattered_with_lines
    end function shinai_surface_fit_scattered_with_lines

    function shinai_surface_fit_scattered_curved(n, x, y, z, sigma, degree, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), intent(in), optional :: sigma(*)
      integer(c_int), value :: degree
      type(shinai_surface_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_scattered_curved
    end function shinai_surface_fit_scattered_curved

    function shinai_fit_dierckx(n, dim, x, y, sigma, degree, s, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: sigma(*)
      integer(c_int), value :: degree
      real(c_double), value :: s
      type(shinai_dierckx_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_fit_dierckx
    end function shinai_fit_dierckx

    function shinai_surface_fit_dierckx(nx, x, ny, y, z, sigma, degree, s, options, out) bind(c)
      import
      integer(c_size_t), value :: nx
      real(c_double), intent(in), optional :: x(*)
      integer(c_size_t), value :: ny
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), value :: sigma
      integer(c_int), value :: degree
      real(c_double), value :: s
      type(shinai_surface_dierckx_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_dierckx
    end function shinai_surface_fit_dierckx

  end interface

contains

  ! shinai_last_error() as a Fortran string.
  function shinai_message() result(message)
    character(len=:), allocatable :: message
    character(kind=c_char), pointer :: text(:)
    integer :: length
    call c_f_pointer(shinai_last_error(), text, [huge(length)])
    length = 0
    do while (text(length + 1) /= c_null_char)
      length = length + 1
    end do
    allocate (character(len=length) :: message)
    message = transfer(text(:length), message)
  end function shinai_message

end module shinai_c
