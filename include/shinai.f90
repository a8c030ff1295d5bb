! Shinai for Fortran 2018. MIT OR Apache-2.0. Written by `make bindings`. Do not edit.
! Programs use the module `shinai`, at the end of this file, or the raw `shinai_c`.

! The C API as it stands in shinai.h, which documents it. Leave an array or options argument out
! to pass NULL. Each struct starts with its size set and every other field at its default.
module shinai_c
  use, intrinsic :: iso_c_binding
  implicit none

  integer, parameter :: SHINAI_VERSION_MAJOR = 1
  integer, parameter :: SHINAI_VERSION_MINOR = 2
  integer, parameter :: SHINAI_VERSION_PATCH = 0
  integer, parameter :: SHINAI_VERSION_COMBINED = 10200
  integer, parameter :: SHINAI_MAX_DEGREE = 63
  integer, parameter :: SHINAI_EXTRAPOLATE_DEFAULT = 0
  integer, parameter :: SHINAI_EXTRAPOLATE_EXTEND = 1
  integer, parameter :: SHINAI_EXTRAPOLATE_LINEAR = 2
  integer, parameter :: SHINAI_EXTRAPOLATE_HOLD = 3
  integer, parameter :: SHINAI_EXTRAPOLATE_ZERO = 4
  integer, parameter :: SHINAI_EXTRAPOLATE_ERROR = 5
  integer, parameter :: SHINAI_EXTRAPOLATE_WRAP = 6
  integer, parameter :: SHINAI_PARAMETERS_CHORD_LENGTH = 0
  integer, parameter :: SHINAI_PARAMETERS_CENTRIPETAL = 1
  integer, parameter :: SHINAI_PARAMETERS_UNIFORM = 2
  integer, parameter :: SHINAI_MINIMUM = -1
  integer, parameter :: SHINAI_MAXIMUM = 1
  integer, parameter :: SHINAI_END_NOT_A_KNOT = 0
  integer, parameter :: SHINAI_END_CLAMPED = 1
  integer, parameter :: SHINAI_END_HIGH_DERIVATIVES = 2
  integer, parameter :: SHINAI_END_NATURAL = 3
  integer, parameter :: SHINAI_SLOPES_PCHIP = 0
  integer, parameter :: SHINAI_SLOPES_STEFFEN = 1
  integer, parameter :: SHINAI_SLOPES_AKIMA = 2
  integer, parameter :: SHINAI_SLOPES_MAKIMA = 3
  integer, parameter :: SHINAI_SHAPE_INCREASING = 1
  integer, parameter :: SHINAI_SHAPE_DECREASING = 2
  integer, parameter :: SHINAI_SHAPE_CONVEX = 4
  integer, parameter :: SHINAI_SHAPE_CONCAVE = 8
  integer, parameter :: SHINAI_SHAPE_NONNEGATIVE = 16
  integer, parameter :: SHINAI_KEEP_NOTHING = 0
  integer, parameter :: SHINAI_KEEP_MONOTONICITY = 1
  integer, parameter :: SHINAI_KEEP_CONVEXITY = 2
  integer, parameter :: SHINAI_KEEP_SHAPE = 3
  integer, parameter :: SHINAI_AXIS_X = 0
  integer, parameter :: SHINAI_AXIS_Y = 1
  integer, parameter :: SHINAI_SCORE_SIGNED_SUMS = 0
  integer, parameter :: SHINAI_SCORE_SQUARES = 1
  integer, parameter :: SHINAI_MAX_RANK = 16
  integer, parameter :: SHINAI_OK = 0
  integer, parameter :: SHINAI_TARGET_NOT_REACHED = 1
  integer, parameter :: SHINAI_LIMIT_REACHED = 2
  integer, parameter :: SHINAI_SCALED = 3
  integer, parameter :: SHINAI_CANCELLED = 4
  integer, parameter :: SHINAI_FALLBACK = 5
  integer, parameter :: SHINAI_REGULARIZED = 6
  integer, parameter :: SHINAI_ERROR_NULL_POINTER = -1
  integer, parameter :: SHINAI_ERROR_BAD_SIZE = -2
  integer, parameter :: SHINAI_ERROR_BAD_DEGREE = -3
  integer, parameter :: SHINAI_ERROR_NOT_FINITE = -4
  integer, parameter :: SHINAI_ERROR_BAD_VALUE = -5
  integer, parameter :: SHINAI_ERROR_BAD_OPTION = -6
  integer, parameter :: SHINAI_ERROR_TOO_FEW_POINTS = -7
  integer, parameter :: SHINAI_ERROR_TIED_SITES = -8
  integer, parameter :: SHINAI_ERROR_BAD_KNOTS = -9
  integer, parameter :: SHINAI_ERROR_UNDETERMINED = -10
  integer, parameter :: SHINAI_ERROR_OUT_OF_DOMAIN = -11
  integer, parameter :: SHINAI_ERROR_BUFFER_TOO_SMALL = -12
  integer, parameter :: SHINAI_ERROR_UNSUPPORTED = -13
  integer, parameter :: SHINAI_ERROR_OVERFLOW = -14
  integer, parameter :: SHINAI_ERROR_OUT_OF_MEMORY = -15
  integer, parameter :: SHINAI_ERROR_INTERNAL = -16

  type, bind(c), private :: layout_report
    integer(c_size_t) :: size = 0_c_size_t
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
    real(c_double) :: overruled_degrees_of_freedom = 0.0_c_double
  end type layout_report

  type, bind(c) :: shinai_report
    integer(c_size_t) :: size = c_sizeof(layout_report())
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
    real(c_double) :: overruled_degrees_of_freedom = 0.0_c_double
  end type shinai_report

  type, bind(c), private :: layout_interpolate_options
    integer(c_size_t) :: size = 0_c_size_t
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
  end type layout_interpolate_options

  type, bind(c) :: shinai_interpolate_options
    integer(c_size_t) :: size = c_sizeof(layout_interpolate_options())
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

  type, bind(c), private :: layout_local_options
    integer(c_size_t) :: size = 0_c_size_t
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: parameterization = 0_c_int32_t
    integer(c_int32_t) :: periodic = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    real(c_double) :: period = 0.0_c_double
  end type layout_local_options

  type, bind(c) :: shinai_local_options
    integer(c_size_t) :: size = c_sizeof(layout_local_options())
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: parameterization = 0_c_int32_t
    integer(c_int32_t) :: periodic = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    real(c_double) :: period = 0.0_c_double
  end type shinai_local_options

  type, bind(c), private :: layout_smooth_options
    integer(c_size_t) :: size = 0_c_size_t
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
    integer(c_int32_t) :: degree = 0_c_int32_t
    integer(c_int32_t) :: robust = 0_c_int32_t
  end type layout_smooth_options

  type, bind(c) :: shinai_smooth_options
    integer(c_size_t) :: size = c_sizeof(layout_smooth_options())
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
    integer(c_int32_t) :: degree = 0_c_int32_t
    integer(c_int32_t) :: robust = 0_c_int32_t
  end type shinai_smooth_options

  type, bind(c), private :: layout_fit_options
    integer(c_size_t) :: size = 0_c_size_t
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
    type(c_ptr) :: start_slope = c_null_ptr
    type(c_ptr) :: end_slope = c_null_ptr
    integer(c_int32_t) :: allow_chance = 0_c_int32_t
    integer(c_int32_t) :: follow_polygon = 0_c_int32_t
    real(c_double) :: corner_angle = 0.0_c_double
    integer(c_int32_t) :: shape = 0_c_int32_t
    integer(c_int32_t) :: robust = 0_c_int32_t
    type(c_ptr) :: lower_bound = c_null_ptr
    type(c_ptr) :: upper_bound = c_null_ptr
  end type layout_fit_options

  type, bind(c) :: shinai_fit_options
    integer(c_size_t) :: size = c_sizeof(layout_fit_options())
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
    type(c_ptr) :: start_slope = c_null_ptr
    type(c_ptr) :: end_slope = c_null_ptr
    integer(c_int32_t) :: allow_chance = 0_c_int32_t
    integer(c_int32_t) :: follow_polygon = 0_c_int32_t
    real(c_double) :: corner_angle = 0.0_c_double
    integer(c_int32_t) :: shape = 0_c_int32_t
    integer(c_int32_t) :: robust = 0_c_int32_t
    type(c_ptr) :: lower_bound = c_null_ptr
    type(c_ptr) :: upper_bound = c_null_ptr
  end type shinai_fit_options

  type, bind(c), private :: layout_tension_options
    integer(c_size_t) :: size = 0_c_size_t
    integer(c_int32_t) :: keep = 0_c_int32_t
    integer(c_int32_t) :: periodic = 0_c_int32_t
    integer(c_int32_t) :: parameterization = 0_c_int32_t
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    real(c_double) :: period = 0.0_c_double
    type(c_ptr) :: start_slope = c_null_ptr
    type(c_ptr) :: end_slope = c_null_ptr
    integer(c_size_t) :: tension_count = 0_c_size_t
    type(c_ptr) :: tensions = c_null_ptr
  end type layout_tension_options

  type, bind(c) :: shinai_tension_options
    integer(c_size_t) :: size = c_sizeof(layout_tension_options())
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

  type, bind(c), private :: layout_lspline_options
    integer(c_size_t) :: size = 0_c_size_t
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
  end type layout_lspline_options

  type, bind(c) :: shinai_lspline_options
    integer(c_size_t) :: size = c_sizeof(layout_lspline_options())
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

  type, bind(c), private :: layout_varying_options
    integer(c_size_t) :: size = 0_c_size_t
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
    real(c_double) :: accuracy = 0.0_c_double
  end type layout_varying_options

  type, bind(c) :: shinai_varying_options
    integer(c_size_t) :: size = c_sizeof(layout_varying_options())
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
    real(c_double) :: accuracy = 0.0_c_double
  end type shinai_varying_options

  type, bind(c), private :: layout_conversion_options
    integer(c_size_t) :: size = 0_c_size_t
    integer(c_int32_t) :: degree = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    integer(c_size_t) :: max_knots = 0_c_size_t
  end type layout_conversion_options

  type, bind(c) :: shinai_conversion_options
    integer(c_size_t) :: size = c_sizeof(layout_conversion_options())
    integer(c_int32_t) :: degree = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    integer(c_size_t) :: max_knots = 0_c_size_t
  end type shinai_conversion_options

  type, bind(c), private :: layout_nonlinear_options
    integer(c_size_t) :: size = 0_c_size_t
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    real(c_double) :: accuracy = 0.0_c_double
    type(c_ptr) :: start_slope = c_null_ptr
    type(c_ptr) :: end_slope = c_null_ptr
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type layout_nonlinear_options

  type, bind(c) :: shinai_nonlinear_options
    integer(c_size_t) :: size = c_sizeof(layout_nonlinear_options())
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    real(c_double) :: accuracy = 0.0_c_double
    type(c_ptr) :: start_slope = c_null_ptr
    type(c_ptr) :: end_slope = c_null_ptr
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type shinai_nonlinear_options

  type, bind(c), private :: layout_nonlinear_plane_options
    integer(c_size_t) :: size = 0_c_size_t
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: periodic = 0_c_int32_t
    real(c_double) :: accuracy = 0.0_c_double
    type(c_ptr) :: start_direction = c_null_ptr
    type(c_ptr) :: end_direction = c_null_ptr
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type layout_nonlinear_plane_options

  type, bind(c) :: shinai_nonlinear_plane_options
    integer(c_size_t) :: size = c_sizeof(layout_nonlinear_plane_options())
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: periodic = 0_c_int32_t
    real(c_double) :: accuracy = 0.0_c_double
    type(c_ptr) :: start_direction = c_null_ptr
    type(c_ptr) :: end_direction = c_null_ptr
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type shinai_nonlinear_plane_options

  type, bind(c), private :: layout_surface_interpolate_options
    integer(c_size_t) :: size = 0_c_size_t
    integer(c_size_t) :: dim = 0_c_size_t
    integer(c_int32_t) :: y_degree = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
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
  end type layout_surface_interpolate_options

  type, bind(c) :: shinai_surface_interpolate_options
    integer(c_size_t) :: size = c_sizeof(layout_surface_interpolate_options())
    integer(c_size_t) :: dim = 0_c_size_t
    integer(c_int32_t) :: y_degree = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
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

  type, bind(c), private :: layout_surface_options
    integer(c_size_t) :: size = 0_c_size_t
    integer(c_size_t) :: dim = 0_c_size_t
    integer(c_int32_t) :: y_degree = 0_c_int32_t
    integer(c_int32_t) :: span_score = 0_c_int32_t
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
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
    integer(c_int32_t) :: x_periodic = 0_c_int32_t
    integer(c_int32_t) :: y_periodic = 0_c_int32_t
    real(c_double) :: x_period = 0.0_c_double
    real(c_double) :: y_period = 0.0_c_double
  end type layout_surface_options

  type, bind(c) :: shinai_surface_options
    integer(c_size_t) :: size = c_sizeof(layout_surface_options())
    integer(c_size_t) :: dim = 0_c_size_t
    integer(c_int32_t) :: y_degree = 0_c_int32_t
    integer(c_int32_t) :: span_score = 0_c_int32_t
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
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
    integer(c_int32_t) :: x_periodic = 0_c_int32_t
    integer(c_int32_t) :: y_periodic = 0_c_int32_t
    real(c_double) :: x_period = 0.0_c_double
    real(c_double) :: y_period = 0.0_c_double
  end type shinai_surface_options

  type, bind(c), private :: layout_scattered_dierckx_options
    integer(c_size_t) :: size = 0_c_size_t
    integer(c_int32_t) :: y_degree = 0_c_int32_t
    integer(c_int32_t) :: least_squares = 0_c_int32_t
    integer(c_int32_t) :: x_extrapolation = 0_c_int32_t
    integer(c_int32_t) :: y_extrapolation = 0_c_int32_t
    type(c_ptr) :: domain = c_null_ptr
    integer(c_size_t) :: x_max_knots = 0_c_size_t
    integer(c_size_t) :: y_max_knots = 0_c_size_t
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type layout_scattered_dierckx_options

  type, bind(c) :: shinai_scattered_dierckx_options
    integer(c_size_t) :: size = c_sizeof(layout_scattered_dierckx_options())
    integer(c_int32_t) :: y_degree = 0_c_int32_t
    integer(c_int32_t) :: least_squares = 0_c_int32_t
    integer(c_int32_t) :: x_extrapolation = 0_c_int32_t
    integer(c_int32_t) :: y_extrapolation = 0_c_int32_t
    type(c_ptr) :: domain = c_null_ptr
    integer(c_size_t) :: x_max_knots = 0_c_size_t
    integer(c_size_t) :: y_max_knots = 0_c_size_t
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type shinai_scattered_dierckx_options

  type, bind(c), private :: layout_sphere_options
    integer(c_size_t) :: size = 0_c_size_t
    integer(c_int32_t) :: least_squares = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    integer(c_size_t) :: x_max_knots = 0_c_size_t
    integer(c_size_t) :: y_max_knots = 0_c_size_t
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type layout_sphere_options

  type, bind(c) :: shinai_sphere_options
    integer(c_size_t) :: size = c_sizeof(layout_sphere_options())
    integer(c_int32_t) :: least_squares = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    integer(c_size_t) :: x_max_knots = 0_c_size_t
    integer(c_size_t) :: y_max_knots = 0_c_size_t
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type shinai_sphere_options

  type, bind(c), private :: layout_patch_options
    integer(c_size_t) :: size = 0_c_size_t
    integer(c_int32_t) :: u_periodic = 0_c_int32_t
    integer(c_int32_t) :: v_periodic = 0_c_int32_t
    integer(c_int32_t) :: v_degree = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    integer(c_size_t) :: max_coefficients = 0_c_size_t
    type(c_ptr) :: u_start_edge = c_null_ptr
    type(c_ptr) :: u_end_edge = c_null_ptr
    type(c_ptr) :: v_start_edge = c_null_ptr
    type(c_ptr) :: v_end_edge = c_null_ptr
    type(c_ptr) :: u_start_neighbour = c_null_ptr
    type(c_ptr) :: u_end_neighbour = c_null_ptr
    type(c_ptr) :: v_start_neighbour = c_null_ptr
    type(c_ptr) :: v_end_neighbour = c_null_ptr
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type layout_patch_options

  type, bind(c) :: shinai_patch_options
    integer(c_size_t) :: size = c_sizeof(layout_patch_options())
    integer(c_int32_t) :: u_periodic = 0_c_int32_t
    integer(c_int32_t) :: v_periodic = 0_c_int32_t
    integer(c_int32_t) :: v_degree = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    integer(c_size_t) :: max_coefficients = 0_c_size_t
    type(c_ptr) :: u_start_edge = c_null_ptr
    type(c_ptr) :: u_end_edge = c_null_ptr
    type(c_ptr) :: v_start_edge = c_null_ptr
    type(c_ptr) :: v_end_edge = c_null_ptr
    type(c_ptr) :: u_start_neighbour = c_null_ptr
    type(c_ptr) :: u_end_neighbour = c_null_ptr
    type(c_ptr) :: v_start_neighbour = c_null_ptr
    type(c_ptr) :: v_end_neighbour = c_null_ptr
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type shinai_patch_options

  type, bind(c), private :: layout_table_options
    integer(c_size_t) :: size = 0_c_size_t
    integer(c_size_t) :: dim = 0_c_size_t
    integer(c_int32_t) :: first_axis_fastest = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    type(c_ptr) :: degrees = c_null_ptr
    type(c_ptr) :: extrapolations = c_null_ptr
    type(c_ptr) :: periods = c_null_ptr
    type(c_ptr) :: start_types = c_null_ptr
    type(c_ptr) :: end_types = c_null_ptr
    type(c_ptr) :: start_derivatives = c_null_ptr
    type(c_ptr) :: end_derivatives = c_null_ptr
  end type layout_table_options

  type, bind(c) :: shinai_table_options
    integer(c_size_t) :: size = c_sizeof(layout_table_options())
    integer(c_size_t) :: dim = 0_c_size_t
    integer(c_int32_t) :: first_axis_fastest = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
    type(c_ptr) :: degrees = c_null_ptr
    type(c_ptr) :: extrapolations = c_null_ptr
    type(c_ptr) :: periods = c_null_ptr
    type(c_ptr) :: start_types = c_null_ptr
    type(c_ptr) :: end_types = c_null_ptr
    type(c_ptr) :: start_derivatives = c_null_ptr
    type(c_ptr) :: end_derivatives = c_null_ptr
  end type shinai_table_options

  type, bind(c), private :: layout_kernel_form
    integer(c_size_t) :: size = 0_c_size_t
    integer(c_size_t) :: dim = 0_c_size_t
    integer(c_size_t) :: pole_count = 0_c_size_t
    integer(c_size_t) :: knot_count = 0_c_size_t
    integer(c_int32_t) :: degree = 0_c_int32_t
    integer(c_int32_t) :: is_periodic = 0_c_int32_t
    integer(c_int32_t) :: is_rational = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
  end type layout_kernel_form

  type, bind(c) :: shinai_kernel_form
    integer(c_size_t) :: size = c_sizeof(layout_kernel_form())
    integer(c_size_t) :: dim = 0_c_size_t
    integer(c_size_t) :: pole_count = 0_c_size_t
    integer(c_size_t) :: knot_count = 0_c_size_t
    integer(c_int32_t) :: degree = 0_c_int32_t
    integer(c_int32_t) :: is_periodic = 0_c_int32_t
    integer(c_int32_t) :: is_rational = 0_c_int32_t
    integer(c_int32_t) :: reserved = 0_c_int32_t
  end type shinai_kernel_form

  type, bind(c), private :: layout_dierckx_options
    integer(c_size_t) :: size = 0_c_size_t
    integer(c_int32_t) :: periodic = 0_c_int32_t
    integer(c_int32_t) :: parameterization = 0_c_int32_t
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: least_squares = 0_c_int32_t
    real(c_double) :: period = 0.0_c_double
    integer(c_size_t) :: max_knots = 0_c_size_t
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type layout_dierckx_options

  type, bind(c) :: shinai_dierckx_options
    integer(c_size_t) :: size = c_sizeof(layout_dierckx_options())
    integer(c_int32_t) :: periodic = 0_c_int32_t
    integer(c_int32_t) :: parameterization = 0_c_int32_t
    integer(c_int32_t) :: extrapolation = 0_c_int32_t
    integer(c_int32_t) :: least_squares = 0_c_int32_t
    real(c_double) :: period = 0.0_c_double
    integer(c_size_t) :: max_knots = 0_c_size_t
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type shinai_dierckx_options

  type, bind(c), private :: layout_surface_dierckx_options
    integer(c_size_t) :: size = 0_c_size_t
    integer(c_int32_t) :: y_degree = 0_c_int32_t
    integer(c_int32_t) :: least_squares = 0_c_int32_t
    integer(c_int32_t) :: x_extrapolation = 0_c_int32_t
    integer(c_int32_t) :: y_extrapolation = 0_c_int32_t
    integer(c_size_t) :: x_max_knots = 0_c_size_t
    integer(c_size_t) :: y_max_knots = 0_c_size_t
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: progress_context = c_null_ptr
  end type layout_surface_dierckx_options

  type, bind(c) :: shinai_surface_dierckx_options
    integer(c_size_t) :: size = c_sizeof(layout_surface_dierckx_options())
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

    function shinai_curve_from_nurbs(coefficient_count, dim, knot_vector, coefficients, weights, &
        degree, extrapolation, out) bind(c)
      import
      integer(c_size_t), value :: coefficient_count
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: knot_vector(*)
      real(c_double), intent(in), optional :: coefficients(*)
      real(c_double), intent(in), optional :: weights(*)
      integer(c_int), value :: degree
      integer(c_int32_t), value :: extrapolation
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_from_nurbs
    end function shinai_curve_from_nurbs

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

    pure function shinai_curve_dim(curve) bind(c)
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

    function shinai_curve_is_rational(curve) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_int32_t) :: shinai_curve_is_rational
    end function shinai_curve_is_rational

    function shinai_curve_weights(curve, capacity, weights, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: weights(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_weights
    end function shinai_curve_weights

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

    function shinai_curve_integral(curve, from, to, integrals) bind(c)
      import
      type(c_ptr), value :: curve
      real(c_double), value :: from
      real(c_double), value :: to
      real(c_double), intent(inout), optional :: integrals(*)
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

    function shinai_curve_inverse(curve, coordinate, m, y, x) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: coordinate
      integer(c_size_t), value :: m
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(inout), optional :: x(*)
      integer(c_int32_t) :: shinai_curve_inverse
    end function shinai_curve_inverse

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

    function shinai_curve_uncertainty(curve, m, x, derivative, errors) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: m
      real(c_double), intent(in), optional :: x(*)
      integer(c_int), value :: derivative
      real(c_double), intent(inout), optional :: errors(*)
      integer(c_int32_t) :: shinai_curve_uncertainty
    end function shinai_curve_uncertainty

    function shinai_curve_robust_weights(curve, capacity, weights, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: weights(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_robust_weights
    end function shinai_curve_robust_weights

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

    function shinai_interpolate_local(n, dim, x, y, rule, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      integer(c_int32_t), value :: rule
      type(shinai_local_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_interpolate_local
    end function shinai_interpolate_local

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

    function shinai_curve_approximate(dim, f, context, start, end, degree, tolerance, options, &
        out) bind(c)
      import
      integer(c_size_t), value :: dim
      type(c_funptr), value :: f
      type(c_ptr), value :: context
      real(c_double), value :: start
      real(c_double), value :: end
      integer(c_int), value :: degree
      real(c_double), value :: tolerance
      type(shinai_fit_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_approximate
    end function shinai_curve_approximate

    function shinai_curve_refit(original, degree, tolerance, options, out) bind(c)
      import
      type(c_ptr), value :: original
      integer(c_int), value :: degree
      real(c_double), value :: tolerance
      type(shinai_fit_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_refit
    end function shinai_curve_refit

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

    function shinai_interpolate_lspline_varying(n, dim, x, y, order, coefficients, context, &
        options, out) bind(c)
      import
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      integer(c_int), value :: order
      type(c_funptr), value :: coefficients
      type(c_ptr), value :: context
      type(shinai_varying_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_interpolate_lspline_varying
    end function shinai_interpolate_lspline_varying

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

    function shinai_surface_from_nurbs(x_count, y_count, dim, x_knot_vector, y_knot_vector, &
        coefficients, weights, x_degree, y_degree, x_extrapolation, y_extrapolation, out) bind(c)
      import
      integer(c_size_t), value :: x_count
      integer(c_size_t), value :: y_count
      integer(c_size_t), value :: dim
      real(c_double), intent(in), optional :: x_knot_vector(*)
      real(c_double), intent(in), optional :: y_knot_vector(*)
      real(c_double), intent(in), optional :: coefficients(*)
      real(c_double), intent(in), optional :: weights(*)
      integer(c_int), value :: x_degree
      integer(c_int), value :: y_degree
      integer(c_int32_t), value :: x_extrapolation
      integer(c_int32_t), value :: y_extrapolation
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_from_nurbs
    end function shinai_surface_from_nurbs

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

    pure function shinai_surface_dim(surface) bind(c)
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

    function shinai_surface_is_rational(surface) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_int32_t) :: shinai_surface_is_rational
    end function shinai_surface_is_rational

    function shinai_surface_weights(surface, capacity, weights, count) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: weights(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_surface_weights
    end function shinai_surface_weights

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

    function shinai_surface_insert_knots(surface, axis, knot_count, knots, out) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: axis
      integer(c_size_t), value :: knot_count
      real(c_double), intent(in), optional :: knots(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_insert_knots
    end function shinai_surface_insert_knots

    function shinai_surface_remove_knots(surface, tolerance, out) bind(c)
      import
      type(c_ptr), value :: surface
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_remove_knots
    end function shinai_surface_remove_knots

    function shinai_surface_trim(surface, x_from, x_to, y_from, y_to, out) bind(c)
      import
      type(c_ptr), value :: surface
      real(c_double), value :: x_from
      real(c_double), value :: x_to
      real(c_double), value :: y_from
      real(c_double), value :: y_to
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_trim
    end function shinai_surface_trim

    function shinai_surface_split(surface, axis, at, before, after) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: axis
      real(c_double), value :: at
      type(c_ptr), intent(out) :: before
      type(c_ptr), intent(out) :: after
      integer(c_int32_t) :: shinai_surface_split
    end function shinai_surface_split

    function shinai_surface_closest(surface, m, points, x, y, distances) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: m
      real(c_double), intent(in), optional :: points(*)
      real(c_double), intent(inout), optional :: x(*)
      real(c_double), intent(inout), optional :: y(*)
      real(c_double), intent(inout), optional :: distances(*)
      integer(c_int32_t) :: shinai_surface_closest
    end function shinai_surface_closest

    function shinai_surface_normals(surface, m, x, y, normals) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: m
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(inout), optional :: normals(*)
      integer(c_int32_t) :: shinai_surface_normals
    end function shinai_surface_normals

    function shinai_surface_curvatures(surface, m, x, y, curvatures, directions) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: m
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(inout), optional :: curvatures(*)
      real(c_double), intent(inout), optional :: directions(*)
      integer(c_int32_t) :: shinai_surface_curvatures
    end function shinai_surface_curvatures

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

    function shinai_surface_fit_scattered_dierckx(n, x, y, z, sigma, degree, s, options, out) &
        bind(c)
      import
      integer(c_size_t), value :: n
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), intent(in), optional :: sigma(*)
      integer(c_int), value :: degree
      real(c_double), value :: s
      type(shinai_scattered_dierckx_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_scattered_dierckx
    end function shinai_surface_fit_scattered_dierckx

    function shinai_surface_fit_sphere(n, x, y, z, sigma, s, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(in), optional :: y(*)
      real(c_double), intent(in), optional :: z(*)
      real(c_double), intent(in), optional :: sigma(*)
      real(c_double), value :: s
      type(shinai_sphere_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_sphere
    end function shinai_surface_fit_sphere

    function shinai_surface_loft(count, sections, degree, tolerance, options, out) bind(c)
      import
      integer(c_size_t), value :: count
      type(c_ptr), intent(in), optional :: sections(*)
      integer(c_int), value :: degree
      real(c_double), value :: tolerance
      type(shinai_patch_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_loft
    end function shinai_surface_loft

    function shinai_surface_fit_to_tolerance(nu, nv, points, degree, tolerance, options, out) &
        bind(c)
      import
      integer(c_size_t), value :: nu
      integer(c_size_t), value :: nv
      real(c_double), intent(in), optional :: points(*)
      integer(c_int), value :: degree
      real(c_double), value :: tolerance
      type(shinai_patch_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_to_tolerance
    end function shinai_surface_fit_to_tolerance

    function shinai_surface_fit_cloud(n, points, degree, tolerance, options, out) bind(c)
      import
      integer(c_size_t), value :: n
      real(c_double), intent(in), optional :: points(*)
      integer(c_int), value :: degree
      real(c_double), value :: tolerance
      type(shinai_patch_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_fit_cloud
    end function shinai_surface_fit_cloud

    function shinai_table_interpolate(rank, counts, axes, values, degree, options, out) bind(c)
      import
      integer(c_size_t), value :: rank
      integer(c_size_t), intent(in), optional :: counts(*)
      type(c_ptr), intent(in), optional :: axes(*)
      real(c_double), intent(in), optional :: values(*)
      integer(c_int), value :: degree
      type(shinai_table_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_table_interpolate
    end function shinai_table_interpolate

    subroutine shinai_table_free(table) bind(c)
      import
      type(c_ptr), value :: table
    end subroutine shinai_table_free

    function shinai_table_eval(table, m, x, derivatives, values) bind(c)
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: m
      real(c_double), intent(in), optional :: x(*)
      integer(c_int), intent(in), optional :: derivatives(*)
      real(c_double), intent(inout), optional :: values(*)
      integer(c_int32_t) :: shinai_table_eval
    end function shinai_table_eval

    function shinai_table_eval_grid(table, counts, axes, derivatives, values) bind(c)
      import
      type(c_ptr), value :: table
      integer(c_size_t), intent(in), optional :: counts(*)
      type(c_ptr), intent(in), optional :: axes(*)
      integer(c_int), intent(in), optional :: derivatives(*)
      real(c_double), intent(inout), optional :: values(*)
      integer(c_int32_t) :: shinai_table_eval_grid
    end function shinai_table_eval_grid

    function shinai_table_integral(table, from, to, integrals) bind(c)
      import
      type(c_ptr), value :: table
      real(c_double), intent(in), optional :: from(*)
      real(c_double), intent(in), optional :: to(*)
      real(c_double), intent(inout), optional :: integrals(*)
      integer(c_int32_t) :: shinai_table_integral
    end function shinai_table_integral

    function shinai_table_section(table, axis, at, out) bind(c)
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: axis
      real(c_double), value :: at
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_table_section
    end function shinai_table_section

    function shinai_table_rank(table) bind(c)
      import
      type(c_ptr), value :: table
      integer(c_size_t) :: shinai_table_rank
    end function shinai_table_rank

    pure function shinai_table_dim(table) bind(c)
      import
      type(c_ptr), value :: table
      integer(c_size_t) :: shinai_table_dim
    end function shinai_table_dim

    function shinai_table_degree(table, axis) bind(c)
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: axis
      integer(c_int) :: shinai_table_degree
    end function shinai_table_degree

    function shinai_table_basis_count(table, axis) bind(c)
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: axis
      integer(c_size_t) :: shinai_table_basis_count
    end function shinai_table_basis_count

    function shinai_table_extrapolation(table, axis) bind(c)
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: axis
      integer(c_int32_t) :: shinai_table_extrapolation
    end function shinai_table_extrapolation

    function shinai_table_domain(table, domain) bind(c)
      import
      type(c_ptr), value :: table
      real(c_double), intent(inout), optional :: domain(*)
      integer(c_int32_t) :: shinai_table_domain
    end function shinai_table_domain

    function shinai_table_knots(table, axis, capacity, knots, count) bind(c)
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: axis
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: knots(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_table_knots
    end function shinai_table_knots

    function shinai_table_knot_vector(table, axis, capacity, knot_vector, count) bind(c)
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: axis
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: knot_vector(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_table_knot_vector
    end function shinai_table_knot_vector

    function shinai_table_coefficients(table, capacity, coefficients, count) bind(c)
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: coefficients(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_table_coefficients
    end function shinai_table_coefficients

    pure function shinai_curve_value(curve, x) bind(c)
      import
      type(c_ptr), value :: curve
      real(c_double), value :: x
      real(c_double) :: shinai_curve_value
    end function shinai_curve_value

    pure function shinai_surface_value(surface, x, y) bind(c)
      import
      type(c_ptr), value :: surface
      real(c_double), value :: x
      real(c_double), value :: y
      real(c_double) :: shinai_surface_value
    end function shinai_surface_value

    pure function shinai_table_value(table, x) bind(c)
      import
      type(c_ptr), value :: table
      real(c_double), intent(in), optional :: x(*)
      real(c_double) :: shinai_table_value
    end function shinai_table_value

    function shinai_curve_value_and_derivatives(curve, x, order, out) bind(c)
      import
      type(c_ptr), value :: curve
      real(c_double), value :: x
      integer(c_int), value :: order
      real(c_double), intent(inout), optional :: out(*)
      integer(c_int32_t) :: shinai_curve_value_and_derivatives
    end function shinai_curve_value_and_derivatives

    function shinai_surface_value_and_derivatives(surface, x, y, order, out) bind(c)
      import
      type(c_ptr), value :: surface
      real(c_double), value :: x
      real(c_double), value :: y
      integer(c_int), value :: order
      real(c_double), intent(inout), optional :: out(*)
      integer(c_int32_t) :: shinai_surface_value_and_derivatives
    end function shinai_surface_value_and_derivatives

    function shinai_table_value_and_derivatives(table, x, order, out) bind(c)
      import
      type(c_ptr), value :: table
      real(c_double), intent(in), optional :: x(*)
      integer(c_int), value :: order
      real(c_double), intent(inout), optional :: out(*)
      integer(c_int32_t) :: shinai_table_value_and_derivatives
    end function shinai_table_value_and_derivatives

    pure subroutine shinai_curve_value_and_derivatives_into(curve, x, order, capacity, out, &
        status) bind(c)
      import
      type(c_ptr), value :: curve
      real(c_double), value :: x
      integer(c_int), value :: order
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: out(*)
      integer(c_int32_t), intent(out), optional :: status
    end subroutine shinai_curve_value_and_derivatives_into

    pure subroutine shinai_surface_value_and_derivatives_into(surface, x, y, order, capacity, &
        out, status) bind(c)
      import
      type(c_ptr), value :: surface
      real(c_double), value :: x
      real(c_double), value :: y
      integer(c_int), value :: order
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: out(*)
      integer(c_int32_t), intent(out), optional :: status
    end subroutine shinai_surface_value_and_derivatives_into

    pure subroutine shinai_table_value_and_derivatives_into(table, x, order, capacity, out, &
        status) bind(c)
      import
      type(c_ptr), value :: table
      real(c_double), intent(in), optional :: x(*)
      integer(c_int), value :: order
      integer(c_size_t), value :: capacity
      real(c_double), intent(inout), optional :: out(*)
      integer(c_int32_t), intent(out), optional :: status
    end subroutine shinai_table_value_and_derivatives_into

    function shinai_curve_kernel_form(curve, form, pole_capacity, poles, weights, knot_capacity, &
        knots, multiplicities) bind(c)
      import
      type(c_ptr), value :: curve
      type(shinai_kernel_form), intent(inout), optional :: form
      integer(c_size_t), value :: pole_capacity
      real(c_double), intent(inout), optional :: poles(*)
      real(c_double), intent(inout), optional :: weights(*)
      integer(c_size_t), value :: knot_capacity
      real(c_double), intent(inout), optional :: knots(*)
      integer(c_int32_t), intent(inout), optional :: multiplicities(*)
      integer(c_int32_t) :: shinai_curve_kernel_form
    end function shinai_curve_kernel_form

    function shinai_surface_kernel_form(surface, x_form, y_form, pole_capacity, poles, weights, &
        knot_capacity, x_knots, x_multiplicities, y_knots, y_multiplicities) bind(c)
      import
      type(c_ptr), value :: surface
      type(shinai_kernel_form), intent(inout), optional :: x_form
      type(shinai_kernel_form), intent(inout), optional :: y_form
      integer(c_size_t), value :: pole_capacity
      real(c_double), intent(inout), optional :: poles(*)
      real(c_double), intent(inout), optional :: weights(*)
      integer(c_size_t), value :: knot_capacity
      real(c_double), intent(inout), optional :: x_knots(*)
      integer(c_int32_t), intent(inout), optional :: x_multiplicities(*)
      real(c_double), intent(inout), optional :: y_knots(*)
      integer(c_int32_t), intent(inout), optional :: y_multiplicities(*)
      integer(c_int32_t) :: shinai_surface_kernel_form
    end function shinai_surface_kernel_form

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

    function shinai_curve_save(curve, capacity, bytes, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      integer(c_int8_t), intent(inout), optional :: bytes(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_save
    end function shinai_curve_save

    function shinai_curve_load(count, bytes, out) bind(c)
      import
      integer(c_size_t), value :: count
      integer(c_int8_t), intent(in), optional :: bytes(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_curve_load
    end function shinai_curve_load

    function shinai_surface_save(surface, capacity, bytes, count) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: capacity
      integer(c_int8_t), intent(inout), optional :: bytes(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_surface_save
    end function shinai_surface_save

    function shinai_surface_load(count, bytes, out) bind(c)
      import
      integer(c_size_t), value :: count
      integer(c_int8_t), intent(in), optional :: bytes(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_surface_load
    end function shinai_surface_load

    function shinai_table_save(table, capacity, bytes, count) bind(c)
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: capacity
      integer(c_int8_t), intent(inout), optional :: bytes(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_table_save
    end function shinai_table_save

    function shinai_table_load(count, bytes, out) bind(c)
      import
      integer(c_size_t), value :: count
      integer(c_int8_t), intent(in), optional :: bytes(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: shinai_table_load
    end function shinai_table_load

    function shinai_curve_pack(curve, capacity, words, count) bind(c)
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: capacity
      integer(c_int64_t), intent(inout), optional :: words(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_curve_pack
    end function shinai_curve_pack

    function shinai_surface_pack(surface, capacity, words, count) bind(c)
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: capacity
      integer(c_int64_t), intent(inout), optional :: words(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_surface_pack
    end function shinai_surface_pack

    function shinai_table_pack(table, capacity, words, count) bind(c)
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: capacity
      integer(c_int64_t), intent(inout), optional :: words(*)
      integer(c_size_t), intent(inout), optional :: count
      integer(c_int32_t) :: shinai_table_pack
    end function shinai_table_pack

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

! Rewrites the library's messages in the caller's own subscripts. Private to this file.
!
! No function here has a result of deferred length: gfortran keeps that length in a variable that
! all threads share.
module shinai_subscripts
  use shinai_c
  implicit none
  private
  public :: layouts, read_message, decimal, shape_text

  ! More than any call has arrays, and more than any array's rank.
  integer, parameter :: most_arrays = 16, highest_rank = 8

  ! How an array of the caller's lies in the flat one that C sees.
  type :: layout
    character(len=24) :: name
    integer :: rank
    integer(c_size_t) :: extents(highest_rank)
    ! The numbers in an element, and the extents of a grid that C takes transposed.
    integer(c_size_t) :: parts, dim, nx, ny
  end type layout

  ! Those arrays of a call whose subscript is not simply C's plus 1.
  type :: layouts
    integer :: count = 0
    type(layout) :: of(most_arrays)
  contains
    procedure :: add, transpose_last
  end type layouts

contains

  subroutine add(self, name, extents, parts)
    class(layouts), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer(c_size_t), intent(in) :: extents(:)
    integer, intent(in) :: parts
    if (size(extents) == 1 .and. parts == 1) return
    if (self%count == most_arrays .or. size(extents) > highest_rank) return
    self%count = self%count + 1
    self%of(self%count) = layout(name, size(extents), 1, parts, 1, 1, 1)
    self%of(self%count)%extents(:size(extents)) = max(extents, 1_c_size_t)
  end subroutine add

  ! Notes that the array just added is a grid (dim, nx, ny).
  subroutine transpose_last(self, name, extents)
    class(layouts), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer(c_size_t), intent(in) :: extents(3)
    if (self%count == 0 .or. any(extents < 1)) return
    if (self%of(self%count)%name /= name) return
    self%of(self%count)%dim = extents(1)
    self%of(self%count)%nx = extents(2)
    self%of(self%count)%ny = extents(3)
  end subroutine transpose_last

  ! The library's message, with x[2] as x(3) and z[26] as z(3, 7). Cells and spans count from 1.
  subroutine read_message(message, arrays)
    character(len=:), allocatable, intent(out) :: message
    type(layouts), intent(in), optional :: arrays
    character(kind=c_char), pointer :: text(:)
    integer(c_size_t) :: number
    integer :: at, first
    logical :: is_in_cell
    call c_f_pointer(shinai_last_error(), text, [huge(at)])
    message = ''
    is_in_cell = .false.
    at = 1
    do while (text(at) /= c_null_char)
      first = at
      number = 0
      do while (index('0123456789', text(at)) > 0 .and. at - first < 18)
        number = 10 * number + (iachar(text(at)) - iachar('0'))
        at = at + 1
      end do
      if (at == first) then
        message = message//text(at)
        is_in_cell = (is_in_cell .and. text(at) /= ')') .or. ends_with(message, 'cell (')
        at = at + 1
      else if (ends_with(message, '[') .and. text(at) == ']') then
        message = message(:len(message) - 1)
        message = message//trim(subscripts(message, number, arrays))
        at = at + 1
      else if (is_in_cell .or. (ends_with(message, ' span ') .and. index('.e', text(at)) == 0)) then
        message = message//trim(decimal(number + 1))
      else
        message = message//transfer(text(first:at - 1), repeat(' ', at - first))
      end if
    end do
  end subroutine read_message

  ! The subscripts of C's element `flat`, in the array whose name ends `words`.
  function subscripts(words, flat, arrays) result(text)
    character(len=*), intent(in) :: words
    integer(c_size_t), intent(in) :: flat
    type(layouts), intent(in), optional :: arrays
    character(len=128) :: text
    integer(c_size_t) :: place, cell
    integer :: k, r, name_start
    text = shape_text([flat + 1])
    if (.not. present(arrays)) return
    name_start = verify(words, 'abcdefghijklmnopqrstuvwxyz_', back=.true.) + 1
    do k = 1, arrays%count
      associate (array => arrays%of(k))
        place = flat / array%parts
        if (array%name /= words(name_start:) .or. place >= product(array%extents)) cycle
        if (array%ny > 1) then
          cell = place / array%dim
          place = mod(place, array%dim) + array%dim * (cell / array%ny + array%nx * mod(cell, array%ny))
        end if
        text = shape_text([(mod(place / product(array%extents(:r - 1)), array%extents(r)) + 1, r=1, array%rank)])
        if (array%rank == 0) text = ''
      end associate
    end do
  end function subscripts

  pure logical function ends_with(text, ending)
    character(len=*), intent(in) :: text, ending
    ends_with = len(text) >= len(ending)
    if (ends_with) ends_with = text(len(text) - len(ending) + 1:) == ending
  end function ends_with

  pure function shape_text(extents) result(text)
    integer(c_size_t), intent(in) :: extents(:)
    character(len=128) :: text
    integer :: i
    text = '(1'
    if (size(extents) > 0) text = '('//decimal(extents(1))
    do i = 2, size(extents)
      text = trim(text)//', '//decimal(extents(i))
    end do
    text = trim(text)//')'
  end function shape_text

  ! No internal write: the caller may be inside a print statement.
  pure function decimal(number) result(text)
    integer(c_size_t), intent(in) :: number
    character(len=20) :: text
    integer(c_size_t) :: rest
    text = ''
    rest = number
    do
      text = achar(iachar('0') + abs(mod(rest, 10_c_size_t)))//text(:19)
      rest = rest / 10
      if (rest == 0) exit
    end do
    if (number < 0) text = '-'//text(:19)
  end function decimal

end module shinai_subscripts

! Turns a status into `stat` and `errmsg`, or into an error stop. Private to this file.
module shinai_outcomes
  use shinai_c
  use shinai_subscripts
  implicit none
  private
  public :: conclude, conclude_with, conclude_empty, fail_at_point, decimal, not_a_number

  real(c_double), parameter :: not_a_number = transfer(int(z'7FF8000000000000', c_int64_t), 1.0_c_double)

  ! A status comes straight from C, or from a default integer of either width.
  interface conclude
    module procedure conclude_32, conclude_64
  end interface

contains

  ! Ends a call with the status of a C function, and that function's message.
  subroutine conclude_32(status, stat, errmsg)
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    character(len=:), allocatable :: message
    if (present(stat)) stat = status
    if (status == SHINAI_OK) return
    call read_message(message)
    call conclude_with(int(status), message, stat, errmsg)
  end subroutine conclude_32

  subroutine conclude_64(status, stat, errmsg)
    integer(c_int64_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude_32(int(status, c_int32_t), stat, errmsg)
  end subroutine conclude_64

  subroutine conclude_with(status, message, stat, errmsg)
    integer, intent(in) :: status
    character(len=*), intent(in) :: message
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (present(errmsg)) errmsg = message
    if (present(stat)) then
      stat = status
    else if (status < 0) then
      error stop 'shinai: '//message
    end if
  end subroutine conclude_with

  ! Ends a call for which C answers with nothing and no error. Programs may rely on that answer,
  ! so only one that gives `stat` or `errmsg` hears of it, and none is stopped.
  subroutine conclude_empty(status, message, stat, errmsg)
    integer, intent(in) :: status
    character(len=*), intent(in) :: message
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (present(stat)) stat = status
    if (present(errmsg)) errmsg = message
  end subroutine conclude_empty

  ! Ends a pure call that failed. It cannot read the library's message, so it names the cause itself.
  pure subroutine fail_at_point(status, n, out, is_caught)
    integer(c_int32_t), intent(in) :: status
    integer(c_size_t), intent(in) :: n
    real(c_double), intent(out) :: out(n)
    logical, intent(in) :: is_caught
    out = not_a_number
    if (is_caught) return
    select case (int(status))
    case (SHINAI_ERROR_NULL_POINTER)
      error stop 'shinai: the spline is empty'
    case (SHINAI_ERROR_OUT_OF_DOMAIN)
      error stop 'shinai: the point is outside the domain'
    case (SHINAI_ERROR_BUFFER_TOO_SMALL)
      error stop 'shinai: out is too short for the derivatives up to this order'
    case (SHINAI_ERROR_BAD_SIZE)
      error stop 'shinai: x needs one coordinate for each axis of the table'
    case (SHINAI_ERROR_BAD_VALUE, SHINAI_ERROR_UNSUPPORTED)
      error stop 'shinai: order is negative, or too high for this spline'
    case default
      error stop 'shinai: value_and_derivatives failed with status '//trim(decimal(int(status, c_size_t)))
    end select
  end subroutine fail_at_point

end module shinai_outcomes

! Holds a spline in an allocatable array. Private to this file.
!
! The library packs the whole spline into the array, whose address is then its handle, wherever the
! array is copied. So the types need no finaliser and no defined assignment: the compiler copies and
! frees a spline as it does any array. A spline whose address is taken has the target attribute.
module shinai_storage
  use shinai_c
  use shinai_outcomes
  implicit none
  private
  public :: store, save_words, handle_of, conclude_use, explain_empty

  interface conclude_use
    module procedure conclude_use_32, conclude_use_64
  end interface

contains

  ! Packs the spline of `handle` into `words`, which stays unallocated if that is null.
  ! `stat` and `errmsg` change only if that fails.
  subroutine store(words, pack_into, handle, stat, errmsg)
    integer(c_int64_t), allocatable, intent(out) :: words(:)
    procedure(shinai_curve_pack) :: pack_into
    type(c_ptr), intent(in) :: handle
    integer, intent(inout), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status
    if (.not. c_associated(handle)) return
    status = pack_into(handle, 0_c_size_t, count=n)
    if (status == SHINAI_OK) then
      allocate (words(n), stat=status)
      if (status /= 0) then
        call conclude_with(SHINAI_ERROR_OUT_OF_MEMORY, 'out of memory for the spline', stat, errmsg)
        return
      end if
      status = pack_into(handle, n, words)
      if (status == SHINAI_OK) return
      deallocate (words)
    end if
    call conclude(status, stat, errmsg)
  end subroutine store

  ! The saved form of the spline in `words`, which is empty after an error.
  subroutine save_words(words, save_into, bytes, stat, errmsg)
    integer(c_int64_t), allocatable, target, intent(in) :: words(:)
    procedure(shinai_curve_save) :: save_into
    integer(c_int8_t), allocatable, intent(out) :: bytes(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status, failure
    n = 0
    status = save_into(handle_of(words), 0_c_size_t, count=n)
    allocate (bytes(n), stat=failure)
    if (failure /= 0) then
      allocate (bytes(0))
      call conclude_with(SHINAI_ERROR_OUT_OF_MEMORY, 'out of memory for the bytes', stat, errmsg)
      return
    end if
    if (status == SHINAI_OK) status = save_into(handle_of(words), n, bytes)
    call conclude_use(words, status, stat, errmsg)
  end subroutine save_words

  ! The handle, or null if there is no spline.
  pure type(c_ptr) function handle_of(words)
    integer(c_int64_t), allocatable, target, intent(in) :: words(:)
    handle_of = c_null_ptr
    if (allocated(words)) handle_of = c_loc(words)
  end function handle_of

  ! As `conclude`, for a call on the spline in `words`: if there is none, that is the error.
  subroutine conclude_use_32(words, status, stat, errmsg)
    integer(c_int64_t), allocatable, intent(in) :: words(:)
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (status < 0 .and. .not. allocated(words)) then
      call conclude_with(SHINAI_ERROR_NULL_POINTER, 'the spline is empty', stat, errmsg)
    else
      call conclude(status, stat, errmsg)
    end if
  end subroutine conclude_use_32

  subroutine conclude_use_64(words, status, stat, errmsg)
    integer(c_int64_t), allocatable, intent(in) :: words(:)
    integer(c_int64_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude_use_32(words, int(status, c_int32_t), stat, errmsg)
  end subroutine conclude_use_64

  ! Says why the spline in `words` gave nothing, which may be that there is no spline.
  subroutine explain_empty(words, status, message, stat, errmsg)
    integer(c_int64_t), allocatable, intent(in) :: words(:)
    integer, intent(in) :: status
    character(len=*), intent(in) :: message
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (allocated(words)) then
      call conclude_empty(status, message, stat, errmsg)
    else
      call conclude_empty(SHINAI_ERROR_NULL_POINTER, 'the spline is empty', stat, errmsg)
    end if
  end subroutine explain_empty

end module shinai_storage

! Checks the shapes of a call's arrays, and lays them out as C takes them. Private to this file.
module shinai_arguments
  use shinai_c
  use shinai_outcomes
  use shinai_subscripts
  implicit none
  private
  public :: arguments, view, any_extent, shinai_progress, shinai_function, or_default, or_zero, length, narrow
  public :: transposed, deal_steps

  integer(c_size_t), parameter :: any_extent = -1

  abstract interface
    ! Told the share of a search that is done, from 0 to 1. Set `cancel` to end the search.
    subroutine shinai_progress(done, cancel)
      import :: c_double
      real(c_double), intent(in) :: done
      logical, intent(inout) :: cancel
    end subroutine shinai_progress

    ! A function that the caller computes: its values at x. Set `failed` to end the call with an error.
    subroutine shinai_function(x, values, failed)
      import :: c_double
      real(c_double), intent(in) :: x
      real(c_double), intent(out) :: values(:)
      logical, intent(inout) :: failed
    end subroutine shinai_function
  end interface

  ! An array for C. While it is absent, `reals` and `sizes` pass as absent arguments.
  type :: view
    real(c_double), pointer, contiguous :: reals(:) => null()
    real(c_double), allocatable :: copy(:)
    integer(c_size_t), allocatable :: sizes(:)
    integer(c_int8_t), allocatable :: bytes(:)
    type(c_ptr) :: address = c_null_ptr
    ! The extent that was left open.
    integer(c_size_t) :: count = 0
  end type view

  ! The sizes of a call, and the first fault found in its arguments.
  type :: arguments
    integer(c_size_t) :: n = 0, dim = 1, values = 0, nx = 0, ny = 1, nu = 0, nv = 0, x_orders = 0, y_orders = 0
    ! The name of the points, if they came with rank 2 and so might be the wrong way round.
    character(len=12) :: matrix = ''
    type(layouts) :: arrays
    integer :: status = SHINAI_OK
    character(len=:), allocatable :: message
    procedure(shinai_progress), pointer, nopass :: progress => null()
    procedure(shinai_function), pointer, nopass :: computed => null()
    integer(c_size_t) :: computed_count = 0
  contains
    procedure :: measure_points, measure_grid, measure_space_grid, measure_scattered, measure_orders
    procedure :: take_reals, take_grid, take_mask, take_sizes, take_roots, take_size
    procedure :: require_dim, require_extents, require_shape, refuse, is_refused, finish, relay
    procedure :: relay_function
  end type arguments

contains

  ! y(n) or y(dim, n); with `counts`, there are sum(counts) values at size(counts) sites.
  subroutine measure_points(self, name, y, counts)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    real(c_double), intent(in) :: y(..)
    integer, intent(in), optional :: counts(:)
    call self%require_extents(name, shape(y, c_size_t))
    if (rank(y) == 2) self%matrix = name
    if (count(shape(y, c_size_t) /= 1) > 2) then
      call self%refuse(SHINAI_ERROR_BAD_SIZE, name//' has shape '//trim(shape_text(shape(y, c_size_t)))// &
                       ', but must be '//name//'(n) or '//name//'(dim, n)')
    end if
    if (rank(y) > 1) self%dim = size(y, 1, c_size_t)
    if (rank(y) > 0) self%values = size(y, rank(y), c_size_t)
    self%n = self%values
    if (.not. present(counts)) return
    self%n = length(size(counts))
    self%values = sum(length(max(counts, 0)))
  end subroutine measure_points

  ! z(nx, ny) or z(dim, nx, ny).
  subroutine measure_grid(self, x, y, z)
    class(arguments), intent(inout) :: self
    real(c_double), intent(in) :: x(:), y(:), z(..)
    integer(c_size_t) :: extents(3)
    self%nx = size(x, kind=c_size_t)
    self%ny = size(y, kind=c_size_t)
    call self%require_extents('z', shape(z, c_size_t))
    if (rank(z) > 2) self%dim = size(z, 1, c_size_t)
    if (rank(z) /= 3) return
    extents = shape(z, c_size_t)
    if (all(extents(2:) == [self%nx, self%ny]) .or. any(extents(:2) /= [self%nx, self%ny])) return
    if (extents(3) == 1) then
      self%dim = 1
    else
      call refuse_order(self, 'z', extents)
    end if
  end subroutine measure_grid

  ! points(3, nu, nv).
  subroutine measure_space_grid(self, points)
    class(arguments), intent(inout) :: self
    real(c_double), intent(in) :: points(..)
    call self%require_extents('points', shape(points, c_size_t))
    if (rank(points) /= 3) then
      call self%refuse(SHINAI_ERROR_BAD_SIZE, 'points has shape '//trim(shape_text(shape(points, c_size_t)))// &
                       ', but must be points(3, nu, nv)')
      return
    end if
    self%dim = size(points, 1, c_size_t)
    self%nu = size(points, 2, c_size_t)
    self%nv = size(points, 3, c_size_t)
    if (self%dim /= 3 .and. self%nv == 3) call refuse_order(self, 'points', shape(points, c_size_t))
  end subroutine measure_space_grid

  ! z(n) or z(dim, n), which the options treat as a grid of n by 1.
  subroutine measure_scattered(self, z)
    class(arguments), intent(inout) :: self
    real(c_double), intent(in) :: z(..)
    call self%measure_points('z', z)
    self%nx = self%n
  end subroutine measure_scattered

  ! The derivatives that each edge of a surface takes.
  subroutine measure_orders(self, degree, y_degree)
    class(arguments), intent(inout) :: self
    integer(c_int), intent(in) :: degree
    integer, intent(in), optional :: y_degree
    self%x_orders = max(degree, 0_c_int) / 2
    self%y_orders = self%x_orders
    if (or_default(y_degree, 0) > 0) self%y_orders = y_degree / 2
  end subroutine measure_orders

  ! It copies only an array that is not contiguous.
  subroutine take_reals(self, name, array, extents, taken)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    real(c_double), intent(in), optional, target :: array(..)
    integer(c_size_t), intent(in) :: extents(:)
    type(view), intent(inout), target :: taken
    integer(c_size_t) :: total
    if (.not. present(array)) return
    total = max(size(array, kind=c_size_t), 0_c_size_t)
    taken%count = total / max(1_c_size_t, abs(product(extents)))
    call self%require_shape(name, shape(array, c_size_t), merge(taken%count, extents, extents == any_extent))
    if (self%status < 0) return
    call self%arrays%add(name, shape(array, c_size_t), 1)
    if (total == 0) then
      allocate (taken%copy(0))
      call show_copy(taken)
      return
    end if
    if (is_contiguous(array)) then
      taken%address = c_loc(array)
      call c_f_pointer(taken%address, taken%reals, [total])
      return
    end if
    select rank (array)
    rank (0)
      taken%copy = [array]
    rank (1)
      taken%copy = array
    rank (2)
      taken%copy = reshape(array, [total])
    rank (3)
      taken%copy = reshape(array, [total])
    rank (4)
      taken%copy = reshape(array, [total])
    rank default
      call self%refuse(SHINAI_ERROR_BAD_SIZE, name//' has a rank above 4')
      return
    end select
    call show_copy(taken)
  end subroutine take_reals

  ! As `take_reals`, for extents (dim, nx, ny), which C takes as (dim, ny, nx).
  subroutine take_grid(self, name, array, extents, taken)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    real(c_double), intent(in), optional, target :: array(..)
    integer(c_size_t), intent(in) :: extents(3)
    type(view), intent(inout), target :: taken
    type(view), target :: as_given
    call self%take_reals(name, array, extents, as_given)
    if (.not. associated(as_given%reals)) return
    call self%arrays%transpose_last(name, extents)
    allocate (taken%copy(size(as_given%reals, kind=c_size_t)))
    call transposed(extents(1), extents(2), extents(3), as_given%reals, taken%copy)
    call show_copy(taken)
  end subroutine take_grid

  subroutine take_mask(self, name, mask, extents, taken)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    logical, intent(in), optional :: mask(..)
    integer(c_size_t), intent(in) :: extents(:)
    type(view), intent(inout), target :: taken
    if (.not. present(mask)) return
    call self%require_shape(name, shape(mask, c_size_t), extents)
    if (self%status < 0) return
    select rank (mask)
    rank (1)
      taken%bytes = merge(1_c_int8_t, 0_c_int8_t, mask)
    rank (2)
      taken%bytes = reshape(transpose(merge(1_c_int8_t, 0_c_int8_t, mask)), [size(mask, kind=c_size_t)])
    rank default
      call self%refuse(SHINAI_ERROR_BAD_SIZE, name//' must have rank 1 or 2')
      return
    end select
    if (size(taken%bytes) > 0) taken%address = c_loc(taken%bytes)
  end subroutine take_mask

  ! Counts, with an `origin` of 0, or indices from 1.
  subroutine take_sizes(self, name, array, origin, taken)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer, intent(in), optional :: array(:)
    integer, intent(in) :: origin
    type(view), intent(inout), target :: taken
    integer :: i
    if (.not. present(array)) return
    do i = 1, size(array)
      if (array(i) >= 1 .and. (origin == 0 .or. array(i) <= self%n)) cycle
      call self%refuse(SHINAI_ERROR_BAD_VALUE, name//'('//trim(decimal(length(i)))//') = '// &
                       trim(decimal(length(array(i))))//' is out of range')
      return
    end do
    taken%sizes = length(array - origin)
    taken%count = size(array)
    if (taken%count > 0) taken%address = c_loc(taken%sizes)
  end subroutine take_sizes

  subroutine take_roots(self, name, roots, taken)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    complex(c_double), intent(in) :: roots(:)
    type(view), intent(inout), target :: taken
    integer :: i
    if (size(roots) == 0) call self%refuse(SHINAI_ERROR_BAD_SIZE, name//' is empty')
    taken%copy = [(real(roots(i)), aimag(roots(i)), i=1, size(roots))]
    taken%count = size(roots)
    call self%arrays%add(name, [taken%count], 2)
    call show_copy(taken)
  end subroutine take_roots

  subroutine take_size(self, name, number, taken)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer, intent(in), optional :: number
    integer(c_size_t), intent(out) :: taken
    taken = 0
    if (present(number)) taken = number
    if (taken < 0) call self%refuse(SHINAI_ERROR_BAD_VALUE, name//' = '//trim(decimal(taken))//' is negative')
  end subroutine take_size

  subroutine require_dim(self, wanted)
    class(arguments), intent(inout) :: self
    integer, intent(in) :: wanted
    if (self%dim == wanted) return
    if (self%matrix /= '' .and. self%values == wanted) call refuse_order(self, trim(self%matrix), [self%dim, self%n])
    call self%refuse(SHINAI_ERROR_BAD_SIZE, 'dim = '//trim(decimal(self%dim))//', but this method needs '// &
                     trim(decimal(length(wanted))))
  end subroutine require_dim

  ! An assumed-size array arrives with a last extent of -1.
  subroutine require_extents(self, name, actual)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer(c_size_t), intent(in) :: actual(:)
    if (all(actual >= 0)) return
    call self%refuse(SHINAI_ERROR_BAD_SIZE, name//' is an assumed-size array, whose last extent is unknown: '// &
                     'pass a section, such as '//name//'('//repeat(':, ', size(actual) - 1)//'1:n)')
  end subroutine require_extents

  ! Refuses an array whose coordinates run along its last extent.
  subroutine refuse_order(self, name, actual)
    type(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer(c_size_t), intent(in) :: actual(:)
    call self%refuse(SHINAI_ERROR_BAD_SIZE, name//' has shape '//trim(shape_text(actual))// &
                     ', but the other arguments call for '//trim(shape_text(cshift(actual, -1)))// &
                     ': the coordinates come first')
  end subroutine refuse_order

  ! Extents of 1 may be left out, so that y(n) stands for y(1, n).
  subroutine require_shape(self, name, actual, wanted)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer(c_size_t), intent(in) :: actual(:), wanted(:)
    call self%require_extents(name, actual)
    if (count(actual /= 1) == count(wanted /= 1)) then
      if (all(pack(actual, actual /= 1) == pack(wanted, wanted /= 1))) return
    end if
    ! An array with a value for each point fits the first extent of the points, and not the last.
    if (self%matrix /= '' .and. self%dim > 1 .and. product(wanted) == self%n .and. product(actual) == self%dim) then
      if (size(wanted) == 1 .or. wanted(1) /= self%dim) call refuse_order(self, trim(self%matrix), [self%dim, self%n])
    end if
    call self%refuse(SHINAI_ERROR_BAD_SIZE, name//' has shape '//trim(shape_text(actual))// &
                     ', but the other arguments call for '//trim(shape_text(pack(wanted, wanted /= 1))))
  end subroutine require_shape

  subroutine refuse(self, status, message)
    class(arguments), intent(inout) :: self
    integer, intent(in) :: status
    character(len=*), intent(in) :: message
    if (self%status < 0) return
    self%status = status
    self%message = message
  end subroutine refuse

  ! If there is a fault, it ends the call.
  logical function is_refused(self, stat, errmsg)
    class(arguments), intent(in) :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    is_refused = self%status < 0
    if (is_refused) call conclude_with(self%status, self%message, stat, errmsg)
  end function is_refused

  ! As `conclude`, for a C function that took these arguments.
  subroutine finish(self, status, stat, errmsg)
    class(arguments), intent(in) :: self
    integer, intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    character(len=:), allocatable :: message
    if (present(stat)) stat = status
    if (status == SHINAI_OK) return
    call read_message(message, self%arrays)
    if (self%matrix /= '' .and. self%dim > self%values .and. &
        any(status == [SHINAI_ERROR_BAD_SIZE, SHINAI_ERROR_TOO_FEW_POINTS, SHINAI_ERROR_BAD_DEGREE])) then
      message = message//'; '//trim(self%matrix)//' has shape '//trim(shape_text([self%dim, self%values]))// &
                ', and the coordinates come first'
    end if
    call conclude_with(status, message, stat, errmsg)
  end subroutine finish

  subroutine show_copy(taken)
    type(view), intent(inout), target :: taken
    taken%reals => taken%copy
    if (size(taken%copy) > 0) taken%address = c_loc(taken%copy)
  end subroutine show_copy

  ! In tiles, so that both arrays stay in the cache.
  pure subroutine transposed(dim, rows, columns, from, to)
    integer(c_size_t), intent(in) :: dim, rows, columns
    real(c_double), intent(in) :: from(dim, rows, columns)
    real(c_double), intent(out) :: to(dim, columns, rows)
    integer(c_size_t), parameter :: tile = 32
    integer(c_size_t) :: first, i, j, d
    do first = 1, columns, tile
      do i = 1, rows
        do d = 1, dim
          do j = first, min(first + tile - 1, columns)
            to(d, j, i) = from(d, i, j)
          end do
        end do
      end do
    end do
  end subroutine transposed

  ! Gives each column of a table of steps to the caller who asked for it.
  subroutine deal_steps(table, knots, residual_sums, variances, aics)
    real(c_double), intent(in) :: table(:, :)
    real(c_double), allocatable, intent(inout), optional :: knots(:), residual_sums(:), variances(:), aics(:)
    if (present(knots)) knots = table(:, 1)
    if (present(residual_sums)) residual_sums = table(:, 2)
    if (present(variances)) variances = table(:, 3)
    if (present(aics)) aics = table(:, 4)
  end subroutine deal_steps

  ! The C callback that calls `progress`.
  type(c_funptr) function relay(self, progress)
    class(arguments), intent(inout) :: self
    procedure(shinai_progress) :: progress
    self%progress => progress
    relay = c_funloc(relay_progress)
  end function relay

  ! The context is the call's `arguments`.
  recursive integer(c_int) function relay_progress(done, context) bind(c, name='')
    real(c_double), value :: done
    type(c_ptr), value :: context
    type(arguments), pointer :: given
    logical :: cancel
    call c_f_pointer(context, given)
    cancel = .false.
    call given%progress(done, cancel)
    relay_progress = merge(1_c_int, 0_c_int, cancel)
  end function relay_progress

  ! `computed` gives `count` values at each x.
  type(c_funptr) function relay_function(self, computed, count)
    class(arguments), intent(inout) :: self
    procedure(shinai_function) :: computed
    integer(c_size_t), intent(in) :: count
    self%computed => computed
    self%computed_count = count
    relay_function = c_funloc(relay_values)
  end function relay_function

  recursive integer(c_int) function relay_values(x, values, context) bind(c, name='')
    real(c_double), value :: x
    real(c_double), intent(inout) :: values(*)
    type(c_ptr), value :: context
    type(arguments), pointer :: given
    logical :: failed
    call c_f_pointer(context, given)
    failed = .false.
    call given%computed(x, values(:given%computed_count), failed)
    relay_values = merge(1_c_int, 0_c_int, failed)
  end function relay_values

  ! A default integer as C's int, which is shorter under -fdefault-integer-8. One that does not fit
  ! becomes the nearest that does, and so cannot wrap round to a valid one.
  elemental integer(c_int) function narrow(number)
    integer, intent(in) :: number
    integer, parameter :: most = huge(0_c_int)
    narrow = int(max(-most, min(number, most)), c_int)
  end function narrow

  pure integer(c_int) function or_default(number, default)
    integer, intent(in), optional :: number
    integer, intent(in) :: default
    or_default = narrow(default)
    if (present(number)) or_default = narrow(number)
  end function or_default

  pure real(c_double) function or_zero(number)
    real(c_double), intent(in), optional :: number
    or_zero = 0
    if (present(number)) or_zero = number
  end function or_zero

  elemental integer(c_size_t) function length(number)
    integer, intent(in) :: number
    length = number
  end function length

end module shinai_arguments

! What a method found out: C's report, with default integers.
module shinai_reports
  use shinai_c, only: c_double, raw_report => shinai_report
  implicit none
  private
  public :: shinai_report, report_from

  type :: shinai_report
    integer :: points = 0
    integer :: coefficients = 0
    integer :: iterations = 0
    integer :: undetermined = 0
    real(c_double) :: residual_sum = 0
    real(c_double) :: variance = 0
    real(c_double) :: aic = 0
    real(c_double) :: largest_deviation = 0
    real(c_double) :: noise = 0
    real(c_double) :: lambda = 0
    real(c_double) :: p = 0
    real(c_double) :: degrees_of_freedom = 0
    real(c_double) :: gcv = 0
    real(c_double) :: energy = 0
    real(c_double) :: cubic_energy = 0
    real(c_double) :: scale = 0
    real(c_double) :: length_cost = 0
    real(c_double) :: overruled_degrees_of_freedom = 0
  end type shinai_report

contains

  pure type(shinai_report) function report_from(raw) result(report)
    type(raw_report), intent(in) :: raw
    report%points = int(raw%points)
    report%coefficients = int(raw%coefficients)
    report%iterations = int(raw%iterations)
    report%undetermined = int(raw%undetermined)
    report%residual_sum = raw%residual_sum
    report%variance = raw%variance
    report%aic = raw%aic
    report%largest_deviation = raw%largest_deviation
    report%noise = raw%noise
    report%lambda = raw%lambda
    report%p = raw%p
    report%degrees_of_freedom = raw%degrees_of_freedom
    report%gcv = raw%gcv
    report%energy = raw%energy
    report%cubic_energy = raw%cubic_energy
    report%scale = raw%scale
    report%length_cost = raw%length_cost
    report%overruled_degrees_of_freedom = raw%overruled_degrees_of_freedom
  end function report_from

end module shinai_reports

! A curve, or one direction of a surface, as CAD kernels take it.
module shinai_kernels
  use shinai_c, only: c_double, c_int32_t, shinai_kernel_form
  implicit none
  private
  public :: shinai_kernel_axis, kernel_axis

  type :: shinai_kernel_axis
    integer :: degree = 0
    logical :: is_periodic = .false.
    real(c_double), allocatable :: knots(:)
    integer, allocatable :: multiplicities(:)
  end type shinai_kernel_axis

contains

  pure subroutine kernel_axis(form, knots, multiplicities, axis)
    type(shinai_kernel_form), intent(in) :: form
    real(c_double), intent(in) :: knots(:)
    integer(c_int32_t), intent(in) :: multiplicities(:)
    type(shinai_kernel_axis), intent(out) :: axis
    axis%degree = form%degree
    axis%is_periodic = form%is_periodic /= 0
    allocate (axis%knots(size(knots)), axis%multiplicities(size(multiplicities)))
    axis%knots(:) = knots
    axis%multiplicities(:) = multiplicities
  end subroutine kernel_axis

end module shinai_kernels

! The curve type. Each procedure is that of the same name in shinai.h, which documents it.
! After an error that `stat` caught, numbers are NaN, lists are empty and curves are empty.
module shinai_curves
  use shinai_c, raw_report => shinai_report
  use shinai_arguments
  use shinai_kernels
  use shinai_outcomes
  use shinai_storage
  use shinai_reports
  implicit none
  private
  public :: shinai_curve, deliver_curve, lent, all_lent

  type :: shinai_curve
    private
    integer(c_int64_t), allocatable :: words(:)
    integer :: outcome = SHINAI_OK
  contains
    procedure :: free => empty_out, is_empty, status, handle, adopt => adopt_handle, save => saved_bytes
    procedure :: dim => dimension_of, degree, coefficient_count, extrapolation, domain, report
    procedure, private :: eval_one, eval_many, point_one, point_many
    generic :: eval => eval_one, eval_many
    generic :: point => point_one, point_many
    procedure, private, non_overridable :: value_double, value_single, jet_double, jet_single, jets_double, jets_single
    generic :: value => value_double, value_single
    generic :: value_and_derivatives => jet_double, jet_single, jets_double, jets_single
    procedure :: eval_into, integral, integrals, roots, extrema
    procedure, private :: inverse_one, inverse_many
    generic :: inverse => inverse_one, inverse_many
    procedure, private :: uncertainty_one, uncertainty_many
    generic :: uncertainty => uncertainty_one, uncertainty_many
    procedure :: knots, knot_vector, distinct_knots, coefficients, power_form, bezier
    procedure :: is_rational, weights, kernel_form
    procedure :: parameters, smoothed_values, standard_errors, robust_weights, steps, tensions
    procedure :: copy => copy_with_rule, derivative => derivative_curve, antiderivative, to_bspline
    procedure :: insert_knots, remove_knots, elevate, trim => trim_to, split => split_at, reverse
    procedure :: length => arc_length, even_lengths, closest, curvature, polyline
  end type shinai_curve

contains

  ! Ends a call that made `made`.
  subroutine deliver_curve(curve, made, status, stat, errmsg, given)
    type(shinai_curve), intent(inout) :: curve
    type(c_ptr), intent(in) :: made
    integer, intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments), intent(in), optional :: given
    if (present(given)) then
      call given%finish(status, stat, errmsg)
    else
      call conclude(status, stat, errmsg)
    end if
    call keep(curve, made, status, stat, errmsg)
  end subroutine deliver_curve

  ! Moves `made` into `curve`.
  subroutine keep(curve, made, status, stat, errmsg)
    type(shinai_curve), intent(inout) :: curve
    type(c_ptr), intent(in) :: made
    integer, intent(in) :: status
    integer, intent(inout), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int64_t), allocatable :: words(:)
    call store(words, shinai_curve_pack, made, stat, errmsg)
    call shinai_curve_free(made)
    call move_alloc(words, curve%words)
    curve%outcome = status
  end subroutine keep

  ! A curve as an argument, for which absent and empty both mean null.
  type(c_ptr) function lent(curve)
    type(shinai_curve), intent(in), optional, target :: curve
    lent = c_null_ptr
    if (present(curve)) lent = curve%handle()
  end function lent

  function all_lent(curves) result(handles)
    type(shinai_curve), intent(in), target :: curves(:)
    type(c_ptr) :: handles(size(curves))
    integer :: i
    do i = 1, size(curves)
      handles(i) = curves(i)%handle()
    end do
  end function all_lent

  ! Ends a call that made `made` from `self`.
  subroutine derive(self, curve, made, status, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    type(shinai_curve), intent(inout) :: curve
    type(c_ptr), intent(in) :: made
    integer, intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude_use(self%words, status, stat, errmsg)
    call keep(curve, made, status, stat, errmsg)
  end subroutine derive

  ! Empties the curve now, rather than when it goes out of scope.
  elemental subroutine empty_out(self)
    class(shinai_curve), intent(inout) :: self
    if (allocated(self%words)) deallocate (self%words)
  end subroutine empty_out

  elemental logical function is_empty(self)
    class(shinai_curve), intent(in) :: self
    is_empty = .not. allocated(self%words)
  end function is_empty

  ! The status with which the curve was made: 0, or positive if it falls short.
  integer function status(self)
    class(shinai_curve), intent(in) :: self
    status = merge(SHINAI_ERROR_NULL_POINTER, self%outcome, self%is_empty())
  end function status

  ! A C handle, which lasts until the curve changes or goes.
  type(c_ptr) function handle(self)
    class(shinai_curve), intent(in), target :: self
    handle = handle_of(self%words)
  end function handle

  ! Takes the curve from a C handle, and frees the handle.
  subroutine adopt_handle(self, handle)
    class(shinai_curve), intent(inout) :: self
    type(c_ptr), intent(in) :: handle
    call keep(self, handle, SHINAI_OK)
  end subroutine adopt_handle

  ! Bytes for a file or a message, which shinai_curve_load reads.
  function saved_bytes(self, stat, errmsg) result(bytes)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable :: bytes(:)
    call save_words(self%words, shinai_curve_save, bytes, stat, errmsg)
  end function saved_bytes

  integer function dimension_of(self)
    class(shinai_curve), intent(in), target :: self
    dimension_of = int(shinai_curve_dim(self%handle()))
  end function dimension_of

  subroutine check_polynomial(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (present(stat)) stat = SHINAI_OK
    if (shinai_curve_degree(self%handle()) >= 0) return
    call explain_empty(self%words, SHINAI_ERROR_UNSUPPORTED, &
                       'the curve has pieces that are not polynomials: convert it with to_bspline', stat, errmsg)
  end subroutine check_polynomial

  integer function degree(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call check_polynomial(self, stat, errmsg)
    degree = shinai_curve_degree(self%handle())
  end function degree

  integer function coefficient_count(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call check_polynomial(self, stat, errmsg)
    coefficient_count = int(shinai_curve_coefficient_count(self%handle()))
  end function coefficient_count

  logical function is_rational(self)
    class(shinai_curve), intent(in), target :: self
    is_rational = shinai_curve_is_rational(self%handle()) /= 0
  end function is_rational

  integer function extrapolation(self)
    class(shinai_curve), intent(in), target :: self
    extrapolation = shinai_curve_extrapolation(self%handle())
  end function extrapolation

  function domain(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: domain(2)
    domain = not_a_number
    call conclude_use(self%words, shinai_curve_domain(self%handle(), domain), stat, errmsg)
  end function domain

  type(shinai_report) function report(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(raw_report) :: raw
    call conclude_use(self%words, shinai_curve_report(self%handle(), raw), stat, errmsg)
    report = report_from(raw)
  end function report

  ! Values and integrals. `eval` and `integral` are for a curve of one coordinate.

  real(c_double) function eval_one(self, x, derivative, stat, errmsg) result(y)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: values(1)
    integer :: status
    ! The common case spares the array temporaries.
    status = SHINAI_ERROR_BAD_SIZE
    if (shinai_curve_dim(handle_of(self%words)) == 1) &
      status = shinai_curve_eval(handle_of(self%words), 1_c_size_t, [x], or_default(derivative, 0), values)
    if (present(stat)) stat = status
    if (status /= SHINAI_OK) values = eval_many(self, [x], derivative, stat, errmsg)
    y = values(1)
  end function eval_one

  function eval_many(self, x, derivative, stat, errmsg) result(y)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x(:)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: y(size(x))
    if (self%dim() > 1) then
      y = not_a_number
      call conclude_with(SHINAI_ERROR_BAD_SIZE, 'the curve has several coordinates: use point', stat, errmsg)
    else
      call evaluate(self, x, derivative, length(1), y, stat, errmsg)
    end if
  end function eval_many

  ! y(dim)
  function point_one(self, x, derivative, stat, errmsg) result(y)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: y(:)
    allocate (y(self%dim()))
    call evaluate(self, [x], derivative, size(y, 1, c_size_t), y, stat, errmsg)
  end function point_one

  ! y(dim, size(x))
  function point_many(self, x, derivative, stat, errmsg) result(y)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x(:)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: y(:, :)
    allocate (y(self%dim(), size(x)))
    call evaluate(self, x, derivative, size(y, 1, c_size_t), y, stat, errmsg)
  end function point_many

  ! Writes to the caller's y(size(x)) or y(dim, size(x)), which an error leaves as it was.
  subroutine eval_into(self, x, y, derivative, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x(:)
    real(c_double), intent(inout), target :: y(..)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    real(c_double), pointer, contiguous :: in_place(:)
    real(c_double), allocatable :: packed(:)
    integer(c_size_t) :: m
    integer :: status
    m = size(x, kind=c_size_t)
    if (.not. self%is_empty()) call given%require_shape('y', shape(y, c_size_t), [length(self%dim()), m])
    if (rank(y) < 1 .or. rank(y) > 2) call given%refuse(SHINAI_ERROR_BAD_SIZE, 'y must have rank 1 or 2')
    if (given%is_refused(stat, errmsg)) return
    if (size(y) > 0 .and. is_contiguous(y)) then
      call c_f_pointer(c_loc(y), in_place, [size(y, kind=c_size_t)])
      status = shinai_curve_eval(self%handle(), m, x, or_default(derivative, 0), in_place)
    else
      ! gfortran does not pack a section that comes through `select rank`.
      allocate (packed(size(y)))
      status = shinai_curve_eval(self%handle(), m, x, or_default(derivative, 0), packed)
      select rank (y)
      rank (1)
        if (status >= 0) y = packed
      rank (2)
        if (status >= 0) y = reshape(packed, shape(y))
      end select
    end if
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine eval_into

  subroutine evaluate(self, x, derivative, dim, y, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x(:)
    integer, intent(in), optional :: derivative
    integer(c_size_t), intent(in) :: dim
    real(c_double), intent(out) :: y(dim, size(x))
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer :: status
    status = shinai_curve_eval(self%handle(), size(x, kind=c_size_t), x, or_default(derivative, 0), y)
    if (status < 0) y = not_a_number
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine evaluate

  real(c_double) function uncertainty_one(self, x, derivative, stat, errmsg) result(error)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: errors(1)
    errors = uncertainty_many(self, [x], derivative, stat, errmsg)
    error = errors(1)
  end function uncertainty_one

  function uncertainty_many(self, x, derivative, stat, errmsg) result(errors)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x(:)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: errors(size(x))
    integer :: status
    errors = not_a_number
    status = shinai_curve_uncertainty(self%handle(), size(x, kind=c_size_t), x, or_default(derivative, 0), errors)
    call conclude_use(self%words, status, stat, errmsg)
  end function uncertainty_many

  real(c_double) function integral(self, from, to, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: from, to
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: values(1)
    values = not_a_number
    if (self%dim() > 1) then
      call conclude_with(SHINAI_ERROR_BAD_SIZE, 'the curve has several coordinates: use integrals', stat, errmsg)
    else
      call conclude_use(self%words, shinai_curve_integral(self%handle(), from, to, values), stat, errmsg)
    end if
    integral = values(1)
  end function integral

  ! One for each coordinate.
  function integrals(self, from, to, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: from, to
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: integrals(:)
    allocate (integrals(self%dim()), source=not_a_number)
    call conclude_use(self%words, shinai_curve_integral(self%handle(), from, to, integrals), stat, errmsg)
  end function integrals

  ! By default `level` is 0 and `coordinate` is 1.
  function roots(self, level, coordinate, stat, errmsg) result(x)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in), optional :: level
    integer, intent(in), optional :: coordinate
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: x(:)
    real(c_double) :: height
    integer(c_size_t) :: d
    integer(c_size_t) :: n
    integer :: status
    n = 0
    allocate (x(0))
    if (.not. has_coordinate(self, coordinate, d, stat, errmsg)) return
    height = 0
    if (present(level)) height = level
    status = shinai_curve_roots(self%handle(), d, height, 0_c_size_t, count=n)
    deallocate (x)
    allocate (x(n))
    if (n > 0) status = shinai_curve_roots(self%handle(), d, height, n, x)
    call conclude_use(self%words, status, stat, errmsg)
  end function roots

  real(c_double) function inverse_one(self, y, coordinate, stat, errmsg) result(x)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: y
    integer, intent(in), optional :: coordinate
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: found(1)
    found = inverse_many(self, [y], coordinate, stat, errmsg)
    x = found(1)
  end function inverse_one

  function inverse_many(self, y, coordinate, stat, errmsg) result(x)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: y(:)
    integer, intent(in), optional :: coordinate
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: x(size(y))
    integer(c_size_t) :: d
    x = not_a_number
    if (.not. has_coordinate(self, coordinate, d, stat, errmsg)) return
    call conclude_use(self%words, shinai_curve_inverse(self%handle(), d, size(y, kind=c_size_t), y, x), stat, errmsg)
  end function inverse_many

  subroutine extrema(self, x, y, kinds, coordinate, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), allocatable, intent(out) :: x(:)
    real(c_double), allocatable, intent(out), optional :: y(:)
    integer, allocatable, intent(out), optional :: kinds(:)
    integer, intent(in), optional :: coordinate
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: values(:)
    integer(c_int32_t), allocatable :: codes(:)
    integer(c_size_t) :: d
    logical :: is_valid
    integer(c_size_t) :: n
    integer :: status
    n = 0
    is_valid = has_coordinate(self, coordinate, d, stat, errmsg)
    if (is_valid) status = shinai_curve_extrema(self%handle(), d, 0_c_size_t, count=n)
    allocate (x(n), values(n), codes(n))
    if (n > 0) status = shinai_curve_extrema(self%handle(), d, n, x, values, codes)
    if (present(y)) call move_alloc(values, y)
    if (present(kinds)) kinds = codes
    if (is_valid) call conclude_use(self%words, status, stat, errmsg)
  end subroutine extrema

  ! `d` counts from 0.
  logical function has_coordinate(self, coordinate, d, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(in), optional :: coordinate
    integer(c_size_t), intent(out) :: d
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: last
    d = int(or_default(coordinate, 1), c_size_t) - 1
    last = max(self%dim(), 1)
    has_coordinate = d >= 0 .and. d < last
    if (has_coordinate) return
    call conclude_with(SHINAI_ERROR_BAD_VALUE, 'coordinate = '//trim(decimal(d + 1))//' is outside 1 to '// &
                       trim(decimal(last)), stat, errmsg)
  end function has_coordinate

  ! One point at a time. `value` is NaN where the curve has none. `value_and_derivatives` writes to the
  ! start of out(:), or to out(dim, :).

  elemental real(c_double) function value_double(self, x) result(f)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x
    f = shinai_curve_value(handle_of(self%words), x)
  end function value_double

  elemental real(c_double) function value_single(self, x) result(f)
    class(shinai_curve), intent(in), target :: self
    real(c_float), intent(in) :: x
    f = value_double(self, real(x, c_double))
  end function value_single

  pure subroutine jet_double(self, x, order, out, stat)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    call shinai_curve_value_and_derivatives_into(handle_of(self%words), x, narrow(order), &
        size(out, kind=c_size_t), out, status)
    if (present(stat)) stat = status
    if (status < 0) call fail_at_point(status, size(out, kind=c_size_t), out, present(stat))
  end subroutine jet_double

  pure subroutine jet_single(self, x, order, out, stat)
    class(shinai_curve), intent(in), target :: self
    real(c_float), intent(in) :: x
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:)
    integer, intent(out), optional :: stat
    call jet_double(self, real(x, c_double), order, out, stat)
  end subroutine jet_single

  pure subroutine jets_double(self, x, order, out, stat)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:, :)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    call shinai_curve_value_and_derivatives_into(handle_of(self%words), x, narrow(order), &
        size(out, kind=c_size_t), out, status)
    if (status >= 0) then
      if (size(out, 1, c_size_t) /= shinai_curve_dim(handle_of(self%words))) status = SHINAI_ERROR_BAD_SIZE
    end if
    if (present(stat)) stat = status
    if (status < 0) call fail_at_point(status, size(out, kind=c_size_t), out, present(stat))
  end subroutine jets_double

  pure subroutine jets_single(self, x, order, out, stat)
    class(shinai_curve), intent(in), target :: self
    real(c_float), intent(in) :: x
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:, :)
    integer, intent(out), optional :: stat
    call jets_double(self, real(x, c_double), order, out, stat)
  end subroutine jets_single

  ! The curve's parts, and what its method found out.

  function knots(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: knots(:)
    call list_numbers(self, shinai_curve_knots, knots, stat, errmsg)
  end function knots

  function knot_vector(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: knot_vector(:)
    call list_numbers(self, shinai_curve_knot_vector, knot_vector, stat, errmsg)
  end function knot_vector

  function weights(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: weights(:)
    call list_numbers(self, shinai_curve_weights, weights, stat, errmsg)
  end function weights

  ! poles(dim, n), and weights(n).
  subroutine kernel_form(self, axis, poles, weights, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    type(shinai_kernel_axis), intent(out) :: axis
    real(c_double), allocatable, intent(out) :: poles(:, :)
    real(c_double), allocatable, intent(out), optional :: weights(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_kernel_form) :: form
    real(c_double), allocatable :: all_weights(:), distinct(:)
    integer(c_int32_t), allocatable :: counts(:)
    integer(c_size_t) :: n, k
    integer :: status
    status = shinai_curve_kernel_form(self%handle(), form, 0_c_size_t, knot_capacity=0_c_size_t)
    n = form%pole_count
    k = form%knot_count
    allocate (poles(form%dim, n), all_weights(n), distinct(k), counts(k))
    if (status >= 0) status = shinai_curve_kernel_form(self%handle(), form, n, poles, all_weights, k, distinct, counts)
    call kernel_axis(form, distinct, counts, axis)
    if (present(weights)) call move_alloc(all_weights, weights)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine kernel_form

  function parameters(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: parameters(:)
    call list_numbers(self, shinai_curve_parameters, parameters, stat, errmsg)
    if (size(parameters) == 0) call lacks(self, 'parameters', 'a curve made without x', stat, errmsg)
  end function parameters

  function standard_errors(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: standard_errors(:)
    call list_numbers(self, shinai_curve_standard_errors, standard_errors, stat, errmsg)
    if (size(standard_errors) > 0) return
    call explain_empty(self%words, SHINAI_ERROR_UNSUPPORTED, 'the curve has no standard_errors: only a smoothing '// &
                       'spline lists them; for a fit, call uncertainty(x)', stat, errmsg)
  end function standard_errors

  function robust_weights(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: robust_weights(:)
    call list_numbers(self, shinai_curve_robust_weights, robust_weights, stat, errmsg)
    if (size(robust_weights) == 0) call lacks(self, 'robust_weights', 'a curve made with the option robust', stat, errmsg)
  end function robust_weights

  function tensions(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: tensions(:)
    call list_numbers(self, shinai_curve_tensions, tensions, stat, errmsg)
    if (size(tensions) == 0) call lacks(self, 'tensions', 'a curve made with the option keep or tensions', stat, errmsg)
  end function tensions

  ! (dim, n)
  function coefficients(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: coefficients(:, :)
    call list_points(self, shinai_curve_coefficients, coefficients, stat, errmsg)
  end function coefficients

  ! (dim, n)
  function smoothed_values(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: smoothed_values(:, :)
    call list_points(self, shinai_curve_smoothed_values, smoothed_values, stat, errmsg)
    if (size(smoothed_values) == 0) call lacks(self, 'smoothed_values', 'a curve from shinai_smooth or its kin', stat, errmsg)
  end function smoothed_values

  ! coefficients(:, j + 1, i) multiplies (x - breaks(i))**j.
  subroutine power_form(self, breaks, coefficients, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), allocatable, intent(out) :: breaks(:), coefficients(:, :, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call list_pieces(self, shinai_curve_power_form, breaks, coefficients, stat, errmsg)
  end subroutine power_form

  ! points(:, j, i) is control point j of segment i.
  subroutine bezier(self, breaks, points, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), allocatable, intent(out) :: breaks(:), points(:, :, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call list_pieces(self, shinai_curve_bezier, breaks, points, stat, errmsg)
  end subroutine bezier

  subroutine distinct_knots(self, knots, multiplicities, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), allocatable, intent(out) :: knots(:)
    integer, allocatable, intent(out), optional :: multiplicities(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable :: counts(:)
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = shinai_curve_distinct_knots(self%handle(), 0_c_size_t, count=n)
    allocate (knots(n), counts(n))
    if (n > 0) status = shinai_curve_distinct_knots(self%handle(), n, knots, counts)
    if (present(multiplicities)) multiplicities = counts
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine distinct_knots

  subroutine steps(self, knots, residual_sums, variances, aics, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), allocatable, intent(out), optional :: knots(:), residual_sums(:), variances(:), aics(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: table(:, :)
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = shinai_curve_steps(self%handle(), 0_c_size_t, count=n)
    allocate (table(n, 4))
    if (n > 0) status = shinai_curve_steps(self%handle(), n, table(:, 1), table(:, 2), table(:, 3), table(:, 4))
    call deal_steps(table, knots, residual_sums, variances, aics)
    call conclude_use(self%words, status, stat, errmsg)
    if (n == 0) call lacks(self, 'steps', 'a curve from shinai_fit_by_insertion', stat, errmsg)
  end subroutine steps

  ! Explains an empty list that only some methods make.
  subroutine lacks(self, list, owner, stat, errmsg)
    class(shinai_curve), intent(in) :: self
    character(len=*), intent(in) :: list, owner
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call explain_empty(self%words, SHINAI_ERROR_UNSUPPORTED, 'the curve has no '//list//': only '//owner//' has them', &
                       stat, errmsg)
  end subroutine lacks

  subroutine list_numbers(self, list, numbers, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    procedure(shinai_curve_knots) :: list
    real(c_double), allocatable, intent(out) :: numbers(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = list(self%handle(), 0_c_size_t, count=n)
    allocate (numbers(n))
    if (n > 0) status = list(self%handle(), n, numbers)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine list_numbers

  subroutine list_points(self, list, points, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    procedure(shinai_curve_coefficients) :: list
    real(c_double), allocatable, intent(out) :: points(:, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = list(self%handle(), 0_c_size_t, count=n)
    allocate (points(self%dim(), n))
    if (n > 0) status = list(self%handle(), n, points)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine list_points

  subroutine list_pieces(self, list, breaks, terms, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    procedure(shinai_curve_bezier) :: list
    real(c_double), allocatable, intent(out) :: breaks(:), terms(:, :, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = list(self%handle(), 0_c_size_t, count=n)
    allocate (breaks(n + min(n, length(1))), terms(self%dim(), self%degree() + 1, n))
    if (n > 0) status = list(self%handle(), n, breaks, terms)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine list_pieces

  ! New curves made from this one.

  type(shinai_curve) function copy_with_rule(self, extrapolation, stat, errmsg) result(curve)
    class(shinai_curve), intent(in), target :: self
    integer, intent(in), optional :: extrapolation
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_curve_copy(self%handle(), or_default(extrapolation, SHINAI_EXTRAPOLATE_DEFAULT), made)
    call derive(self, curve, made, status, stat, errmsg)
  end function copy_with_rule

  type(shinai_curve) function derivative_curve(self, derivative, stat, errmsg) result(curve)
    class(shinai_curve), intent(in), target :: self
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_curve_derivative(self%handle(), or_default(derivative, 1), made)
    call derive(self, curve, made, status, stat, errmsg)
  end function derivative_curve

  type(shinai_curve) function antiderivative(self, stat, errmsg) result(curve)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_curve_antiderivative(self%handle(), made)
    call derive(self, curve, made, status, stat, errmsg)
  end function antiderivative

  type(shinai_curve) function insert_knots(self, knots, stat, errmsg) result(curve)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: knots(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_curve_insert_knots(self%handle(), size(knots, kind=c_size_t), knots, made)
    call derive(self, curve, made, status, stat, errmsg)
  end function insert_knots

  type(shinai_curve) function remove_knots(self, tolerance, stat, errmsg) result(curve)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: tolerance
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_curve_remove_knots(self%handle(), tolerance, made)
    call derive(self, curve, made, status, stat, errmsg)
  end function remove_knots

  type(shinai_curve) function elevate(self, degree, stat, errmsg) result(curve)
    class(shinai_curve), intent(in), target :: self
    integer, intent(in) :: degree
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_curve_elevate(self%handle(), narrow(degree), made)
    call derive(self, curve, made, status, stat, errmsg)
  end function elevate

  type(shinai_curve) function trim_to(self, from, to, stat, errmsg) result(curve)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: from, to
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_curve_trim(self%handle(), from, to, made)
    call derive(self, curve, made, status, stat, errmsg)
  end function trim_to

  type(shinai_curve) function reverse(self, stat, errmsg) result(curve)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_curve_reverse(self%handle(), made)
    call derive(self, curve, made, status, stat, errmsg)
  end function reverse

  subroutine split_at(self, x, before, after, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x
    type(shinai_curve), intent(inout) :: before, after
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: first, second
    integer :: status
    status = shinai_curve_split(self%handle(), x, first, second)
    call derive(self, before, first, status, stat, errmsg)
    call keep(after, second, status, stat, errmsg)
  end subroutine split_at

  type(shinai_curve) function to_bspline(self, tolerance, degree, max_knots, stat, errmsg) result(curve)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: tolerance
    integer, intent(in), optional :: degree, max_knots
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(shinai_conversion_options) :: options
    type(c_ptr) :: made
    integer :: status
    options%degree = or_default(degree, 0)
    call given%take_size('max_knots', max_knots, options%max_knots)
    if (given%is_refused(stat, errmsg)) return
    status = shinai_curve_to_bspline(self%handle(), tolerance, options, made)
    call derive(self, curve, made, status, stat, errmsg)
  end function to_bspline

  ! Geometry. A curve of one coordinate is its graph.

  ! By default, over the whole domain.
  real(c_double) function arc_length(self, from, to, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in), optional :: from, to
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: limits(2), measured(1)
    integer :: status
    measured = not_a_number
    status = shinai_curve_domain(self%handle(), limits)
    if (present(from)) limits(1) = from
    if (present(to)) limits(2) = to
    if (status >= 0) status = shinai_curve_length(self%handle(), limits(1), limits(2), measured)
    arc_length = measured(1)
    call conclude_use(self%words, status, stat, errmsg)
  end function arc_length

  ! x(m), and y(dim, m).
  subroutine even_lengths(self, m, x, y, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(in) :: m
    real(c_double), allocatable, intent(out) :: x(:)
    real(c_double), allocatable, intent(out), optional :: y(:, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: values(:, :)
    allocate (x(m), source=not_a_number)
    if (present(y)) allocate (values(self%dim(), m), source=not_a_number)
    call conclude_use(self%words, shinai_curve_even_lengths(self%handle(), length(max(m, 0)), x, values), stat, errmsg)
    if (present(y)) call move_alloc(values, y)
  end subroutine even_lengths

  ! `points` is one point, or several as (dim, m); a graph's have 2 coordinates.
  subroutine closest(self, points, x, distances, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in), target :: points(..)
    real(c_double), allocatable, intent(out) :: x(:)
    real(c_double), allocatable, intent(out), optional :: distances(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(view), target :: taken
    real(c_double), allocatable :: gaps(:)
    integer :: status
    if (.not. self%is_empty()) call given%take_reals('points', points, [length(max(self%dim(), 2)), any_extent], taken)
    allocate (x(taken%count), gaps(taken%count), source=not_a_number)
    if (.not. given%is_refused(stat, errmsg)) then
      status = shinai_curve_closest(self%handle(), taken%count, taken%reals, x, gaps)
      if (self%is_empty()) then
        call conclude_use(self%words, status, stat, errmsg)
      else
        call given%finish(status, stat, errmsg)
      end if
    end if
    if (present(distances)) call move_alloc(gaps, distances)
  end subroutine closest

  function curvature(self, x, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: curvature(size(x))
    integer :: status
    status = shinai_curve_curvature(self%handle(), size(x, kind=c_size_t), x, curvature)
    if (status < 0) curvature = not_a_number
    call conclude_use(self%words, status, stat, errmsg)
  end function curvature

  ! x(n), and y(dim, n).
  subroutine polyline(self, tolerance, x, y, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: tolerance
    real(c_double), allocatable, intent(out), optional :: x(:), y(:, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: places(:), values(:, :)
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = shinai_curve_polyline(self%handle(), tolerance, 0_c_size_t, count=n)
    allocate (places(n), values(self%dim(), n))
    if (n > 0) status = shinai_curve_polyline(self%handle(), tolerance, n, places, values)
    if (present(x)) call move_alloc(places, x)
    if (present(y)) call move_alloc(values, y)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine polyline

end module shinai_curves

! The surface type, which follows the conventions of the curve type.
module shinai_surfaces
  use shinai_c, raw_report => shinai_report
  use shinai_arguments
  use shinai_curves
  use shinai_kernels
  use shinai_outcomes
  use shinai_storage
  use shinai_reports
  implicit none
  private
  public :: shinai_surface, deliver_surface

  type :: shinai_surface
    private
    integer(c_int64_t), allocatable :: words(:)
    integer :: outcome = SHINAI_OK
  contains
    procedure :: free => empty_out, is_empty, status, handle, adopt => adopt_handle, save => saved_bytes
    procedure :: dim => dimension_of, degree, basis_count, coefficient_count, parameter_count
    procedure :: is_curved, extrapolation, domain, report
    procedure :: knots, knot_vector, knot_lines, coefficients, steps, section, copy => copy_with_rules
    procedure, private :: eval_one, eval_many, point_one, point_many
    generic :: eval => eval_one, eval_many
    generic :: point => point_one, point_many
    procedure, private, non_overridable :: value_double, value_single, jet_double, jet_single, jets_double, jets_single
    generic :: value => value_double, value_single
    generic :: value_and_derivatives => jet_double, jet_single, jets_double, jets_single
    procedure :: eval_grid, point_grid, integral, integrals
    procedure :: is_rational, weights, kernel_form, insert_knots, remove_knots, trim => trim_to, split
    procedure :: closest, normals, curvatures
  end type shinai_surface

contains

  ! Ends a call that made `made`.
  subroutine deliver_surface(surface, made, status, stat, errmsg, given)
    type(shinai_surface), intent(inout) :: surface
    type(c_ptr), intent(in) :: made
    integer, intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments), intent(in), optional :: given
    if (present(given)) then
      call given%finish(status, stat, errmsg)
    else
      call conclude(status, stat, errmsg)
    end if
    call keep(surface, made, status, stat, errmsg)
  end subroutine deliver_surface

  ! Moves `made` into `surface`.
  subroutine keep(surface, made, status, stat, errmsg)
    type(shinai_surface), intent(inout) :: surface
    type(c_ptr), intent(in) :: made
    integer, intent(in) :: status
    integer, intent(inout), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int64_t), allocatable :: words(:)
    call store(words, shinai_surface_pack, made, stat, errmsg)
    call shinai_surface_free(made)
    call move_alloc(words, surface%words)
    surface%outcome = status
  end subroutine keep

  elemental subroutine empty_out(self)
    class(shinai_surface), intent(inout) :: self
    if (allocated(self%words)) deallocate (self%words)
  end subroutine empty_out

  elemental logical function is_empty(self)
    class(shinai_surface), intent(in) :: self
    is_empty = .not. allocated(self%words)
  end function is_empty

  integer function status(self)
    class(shinai_surface), intent(in) :: self
    status = merge(SHINAI_ERROR_NULL_POINTER, self%outcome, self%is_empty())
  end function status

  type(c_ptr) function handle(self)
    class(shinai_surface), intent(in), target :: self
    handle = handle_of(self%words)
  end function handle

  subroutine adopt_handle(self, handle)
    class(shinai_surface), intent(inout) :: self
    type(c_ptr), intent(in) :: handle
    call keep(self, handle, SHINAI_OK)
  end subroutine adopt_handle

  ! Bytes for a file or a message, which shinai_surface_load reads.
  function saved_bytes(self, stat, errmsg) result(bytes)
    class(shinai_surface), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable :: bytes(:)
    call save_words(self%words, shinai_surface_save, bytes, stat, errmsg)
  end function saved_bytes

  integer function dimension_of(self)
    class(shinai_surface), intent(in), target :: self
    dimension_of = int(shinai_surface_dim(self%handle()))
  end function dimension_of

  subroutine check_axis(self, axis, stat, errmsg)
    class(shinai_surface), intent(in) :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (present(stat)) stat = SHINAI_OK
    if (any(axis == [SHINAI_AXIS_X, SHINAI_AXIS_Y]) .and. .not. self%is_empty()) return
    call explain_empty(self%words, SHINAI_ERROR_BAD_VALUE, &
                       'axis = '//trim(decimal(length(axis)))//' is neither SHINAI_AXIS_X nor SHINAI_AXIS_Y', stat, errmsg)
  end subroutine check_axis

  integer function degree(self, axis, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call check_axis(self, axis, stat, errmsg)
    degree = shinai_surface_degree(self%handle(), narrow(axis))
  end function degree

  integer function basis_count(self, axis, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call check_axis(self, axis, stat, errmsg)
    basis_count = int(shinai_surface_basis_count(self%handle(), narrow(axis)))
  end function basis_count

  integer function coefficient_count(self)
    class(shinai_surface), intent(in), target :: self
    coefficient_count = int(shinai_surface_coefficient_count(self%handle()))
  end function coefficient_count

  integer function parameter_count(self)
    class(shinai_surface), intent(in), target :: self
    parameter_count = int(shinai_surface_parameter_count(self%handle()))
  end function parameter_count

  logical function is_rational(self)
    class(shinai_surface), intent(in), target :: self
    is_rational = shinai_surface_is_rational(self%handle()) /= 0
  end function is_rational

  logical function is_curved(self)
    class(shinai_surface), intent(in), target :: self
    is_curved = shinai_surface_is_curved(self%handle()) /= 0
  end function is_curved

  integer function extrapolation(self, axis, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call check_axis(self, axis, stat, errmsg)
    extrapolation = shinai_surface_extrapolation(self%handle(), narrow(axis))
  end function extrapolation

  ! The start and the end of x, then those of y.
  function domain(self, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: domain(4)
    domain = not_a_number
    call conclude_use(self%words, shinai_surface_domain(self%handle(), domain), stat, errmsg)
  end function domain

  type(shinai_report) function report(self, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(raw_report) :: raw
    call conclude_use(self%words, shinai_surface_report(self%handle(), raw), stat, errmsg)
    report = report_from(raw)
  end function report

  ! The surface's parts, and splines made from it.

  function knots(self, axis, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: knots(:)
    call list_along(self, shinai_surface_knots, axis, knots, stat, errmsg)
  end function knots

  function knot_vector(self, axis, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: knot_vector(:)
    call list_along(self, shinai_surface_knot_vector, axis, knot_vector, stat, errmsg)
  end function knot_vector

  subroutine list_along(self, list, axis, numbers, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    procedure(shinai_surface_knots) :: list
    integer, intent(in) :: axis
    real(c_double), allocatable, intent(out) :: numbers(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = list(self%handle(), narrow(axis), 0_c_size_t, count=n)
    allocate (numbers(n))
    if (n > 0) status = list(self%handle(), narrow(axis), n, numbers)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine list_along

  ! (dim, basis count of x, basis count of y)
  function coefficients(self, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: coefficients(:, :, :), by_rows(:, :, :)
    integer(c_size_t) :: dim, nx, ny
    dim = self%dim()
    nx = self%basis_count(SHINAI_AXIS_X)
    ny = self%basis_count(SHINAI_AXIS_Y)
    allocate (coefficients(dim, nx, ny), by_rows(dim, ny, nx))
    call conclude_use(self%words, shinai_surface_coefficients(self%handle(), nx * ny, by_rows), stat, errmsg)
    call transposed(dim, ny, nx, by_rows, coefficients)
  end function coefficients

  ! (basis count of x, basis count of y)
  function weights(self, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: weights(:, :), by_rows(:, :)
    integer(c_size_t) :: nx, ny
    nx = self%basis_count(SHINAI_AXIS_X)
    ny = self%basis_count(SHINAI_AXIS_Y)
    allocate (weights(nx, ny), by_rows(ny, nx))
    call conclude_use(self%words, shinai_surface_weights(self%handle(), nx * ny, by_rows), stat, errmsg)
    call transposed(length(1), ny, nx, by_rows, weights)
  end function weights

  ! poles(dim, nx, ny), and weights(nx, ny).
  subroutine kernel_form(self, x_axis, y_axis, poles, weights, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    type(shinai_kernel_axis), intent(out) :: x_axis, y_axis
    real(c_double), allocatable, intent(out) :: poles(:, :, :)
    real(c_double), allocatable, intent(out), optional :: weights(:, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_kernel_form) :: x, y
    real(c_double), allocatable :: by_rows(:), all_weights(:), x_knots(:), y_knots(:)
    integer(c_int32_t), allocatable :: x_counts(:), y_counts(:)
    integer(c_size_t) :: nx, ny, k
    integer :: status
    status = shinai_surface_kernel_form(self%handle(), x, y, 0_c_size_t, knot_capacity=0_c_size_t)
    nx = x%pole_count
    ny = y%pole_count
    k = max(x%knot_count, y%knot_count)
    allocate (poles(x%dim, nx, ny), by_rows(x%dim * nx * ny), all_weights(nx * ny))
    allocate (x_knots(x%knot_count), x_counts(x%knot_count), y_knots(y%knot_count), y_counts(y%knot_count))
    if (status >= 0) status = shinai_surface_kernel_form(self%handle(), x, y, nx * ny, by_rows, all_weights, k, &
                                                         x_knots, x_counts, y_knots, y_counts)
    call kernel_axis(x, x_knots, x_counts, x_axis)
    call kernel_axis(y, y_knots, y_counts, y_axis)
    call transposed(x%dim, ny, nx, by_rows, poles)
    if (present(weights)) then
      allocate (weights(nx, ny))
      call transposed(length(1), ny, nx, all_weights, weights)
    end if
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine kernel_form

  subroutine steps(self, axes, knots, residual_sums, variances, aics, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, allocatable, intent(out), optional :: axes(:)
    real(c_double), allocatable, intent(out), optional :: knots(:), residual_sums(:), variances(:), aics(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: table(:, :)
    integer(c_int32_t), allocatable :: codes(:)
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = shinai_surface_steps(self%handle(), 0_c_size_t, count=n)
    allocate (codes(n), table(n, 4))
    if (n > 0) status = shinai_surface_steps(self%handle(), n, codes, table(:, 1), table(:, 2), table(:, 3), table(:, 4))
    if (present(axes)) axes = codes
    call deal_steps(table, knots, residual_sums, variances, aics)
    call conclude_use(self%words, status, stat, errmsg)
    if (n > 0) return
    call explain_empty(self%words, SHINAI_ERROR_UNSUPPORTED, &
                       'the surface has no steps: only one whose knots were inserted one at a time has them', stat, errmsg)
  end subroutine steps

  ! Empty if the axis has no lines.
  type(shinai_curve) function knot_lines(self, axis, stat, errmsg) result(curve)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_knot_lines(self%handle(), narrow(axis), made)
    if (self%is_empty()) then
      call conclude_use(self%words, status, stat, errmsg)
    else
      call deliver_curve(curve, made, status, stat, errmsg)
    end if
  end function knot_lines

  type(shinai_curve) function section(self, axis, at, stat, errmsg) result(curve)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    real(c_double), intent(in) :: at
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_section(self%handle(), narrow(axis), at, made)
    if (self%is_empty()) then
      call conclude_use(self%words, status, stat, errmsg)
    else
      call deliver_curve(curve, made, status, stat, errmsg)
    end if
  end function section

  type(shinai_surface) function copy_with_rules(self, x_extrapolation, y_extrapolation, stat, errmsg) result(surface)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in), optional :: x_extrapolation, y_extrapolation
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_copy(self%handle(), or_default(x_extrapolation, 0), or_default(y_extrapolation, 0), made)
    call conclude_use(self%words, status, stat, errmsg)
    call keep(surface, made, status, stat, errmsg)
  end function copy_with_rules

  ! Edits and measures. For the measures, a surface of one coordinate is its graph.

  type(shinai_surface) function insert_knots(self, axis, knots, stat, errmsg) result(surface)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    real(c_double), intent(in) :: knots(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_insert_knots(self%handle(), int(axis, c_int32_t), size(knots, kind=c_size_t), knots, made)
    call conclude_use(self%words, status, stat, errmsg)
    call keep(surface, made, status, stat, errmsg)
  end function insert_knots

  type(shinai_surface) function remove_knots(self, tolerance, stat, errmsg) result(surface)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: tolerance
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_remove_knots(self%handle(), tolerance, made)
    call conclude_use(self%words, status, stat, errmsg)
    call keep(surface, made, status, stat, errmsg)
  end function remove_knots

  type(shinai_surface) function trim_to(self, x_from, x_to, y_from, y_to, stat, errmsg) result(surface)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x_from, x_to, y_from, y_to
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_trim(self%handle(), x_from, x_to, y_from, y_to, made)
    call conclude_use(self%words, status, stat, errmsg)
    call keep(surface, made, status, stat, errmsg)
  end function trim_to

  subroutine split(self, axis, at, before, after, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    real(c_double), intent(in) :: at
    type(shinai_surface), intent(inout) :: before, after
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: first, second
    integer :: status
    status = shinai_surface_split(self%handle(), int(axis, c_int32_t), at, first, second)
    call conclude_use(self%words, status, stat, errmsg)
    call keep(before, first, status, stat, errmsg)
    call keep(after, second, status, stat, errmsg)
  end subroutine split

  ! `points` is one point, or several as (dim, m); a graph's have 3 coordinates.
  subroutine closest(self, points, x, y, distances, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in), target :: points(..)
    real(c_double), allocatable, intent(out) :: x(:), y(:)
    real(c_double), allocatable, intent(out), optional :: distances(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(view), target :: taken
    real(c_double), allocatable :: gaps(:)
    integer :: status, width
    width = merge(3, self%dim(), self%dim() == 1)
    if (width > 0) call given%take_reals('points', points, [length(width), any_extent], taken)
    allocate (x(taken%count), y(taken%count), gaps(taken%count), source=not_a_number)
    if (.not. given%is_refused(stat, errmsg)) then
      status = shinai_surface_closest(self%handle(), taken%count, taken%reals, x, y, gaps)
      if (self%is_empty()) then
        call conclude_use(self%words, status, stat, errmsg)
      else
        call given%finish(status, stat, errmsg)
      end if
    end if
    if (present(distances)) call move_alloc(gaps, distances)
  end subroutine closest

  function normals(self, x, y, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: normals(3, size(x))
    normals = not_a_number
    if (.not. are_paired(x, y, stat, errmsg)) return
    call conclude_use(self%words, shinai_surface_normals(self%handle(), size(x, kind=c_size_t), x, y, normals), stat, errmsg)
  end function normals

  ! The greater curvature, then the lesser; directions(3, size(x)) are those of the greater.
  function curvatures(self, x, y, directions, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    real(c_double), allocatable, intent(out), optional :: directions(:, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: curvatures(2, size(x))
    real(c_double), allocatable :: tangents(:, :)
    integer :: status
    curvatures = not_a_number
    allocate (tangents(3, size(x)), source=not_a_number)
    if (are_paired(x, y, stat, errmsg)) then
      status = shinai_surface_curvatures(self%handle(), size(x, kind=c_size_t), x, y, curvatures, tangents)
      call conclude_use(self%words, status, stat, errmsg)
    end if
    if (present(directions)) call move_alloc(tangents, directions)
  end function curvatures

  ! Values and integrals. `eval`, `eval_grid` and `integral` are for a surface of one coordinate.

  real(c_double) function eval_one(self, x, y, dx, dy, stat, errmsg) result(z)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x, y
    integer, intent(in), optional :: dx, dy
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: values(1)
    integer :: status
    ! The common case spares the array temporaries.
    status = SHINAI_ERROR_BAD_SIZE
    if (shinai_surface_dim(handle_of(self%words)) == 1) &
      status = shinai_surface_eval(handle_of(self%words), 1_c_size_t, [x], [y], or_default(dx, 0), or_default(dy, 0), values)
    if (present(stat)) stat = status
    if (status /= SHINAI_OK) values = eval_many(self, [x], [y], dx, dy, stat, errmsg)
    z = values(1)
  end function eval_one

  function eval_many(self, x, y, dx, dy, stat, errmsg) result(z)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(in), optional :: dx, dy
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: z(size(x))
    z = not_a_number
    if (is_scalar(self, 'point', stat, errmsg)) call evaluate(self, x, y, dx, dy, z, stat, errmsg)
  end function eval_many

  ! z(dim)
  function point_one(self, x, y, dx, dy, stat, errmsg) result(z)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x, y
    integer, intent(in), optional :: dx, dy
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: z(:)
    allocate (z(self%dim()), source=not_a_number)
    call evaluate(self, [x], [y], dx, dy, z, stat, errmsg)
  end function point_one

  ! z(dim, size(x))
  function point_many(self, x, y, dx, dy, stat, errmsg) result(z)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(in), optional :: dx, dy
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: z(:, :)
    allocate (z(self%dim(), size(x)), source=not_a_number)
    call evaluate(self, x, y, dx, dy, z, stat, errmsg)
  end function point_many

  subroutine evaluate(self, x, y, dx, dy, z, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(in), optional :: dx, dy
    real(c_double), intent(inout) :: z(*)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: m
    integer :: status
    m = size(x, kind=c_size_t)
    if (.not. are_paired(x, y, stat, errmsg)) return
    status = shinai_surface_eval(self%handle(), m, x, y, or_default(dx, 0), or_default(dy, 0), z)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine evaluate

  logical function are_paired(x, y, stat, errmsg)
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    are_paired = size(x, kind=c_size_t) == size(y, kind=c_size_t)
    if (are_paired) return
    call conclude_with(SHINAI_ERROR_BAD_SIZE, 'x has '//trim(decimal(size(x, kind=c_size_t)))//' values, but y has '// &
                       trim(decimal(size(y, kind=c_size_t))), stat, errmsg)
  end function are_paired

  ! z(size(x), size(y))
  function eval_grid(self, x, y, dx, dy, stat, errmsg) result(z)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(in), optional :: dx, dy
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: z(size(x), size(y))
    if (is_scalar(self, 'point_grid', stat, errmsg)) then
      call evaluate_grid(self, x, y, dx, dy, length(1), z, stat, errmsg)
    else
      z = not_a_number
    end if
  end function eval_grid

  ! z(dim, size(x), size(y))
  function point_grid(self, x, y, dx, dy, stat, errmsg) result(z)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(in), optional :: dx, dy
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: z(:, :, :)
    allocate (z(self%dim(), size(x), size(y)))
    call evaluate_grid(self, x, y, dx, dy, size(z, 1, c_size_t), z, stat, errmsg)
  end function point_grid

  subroutine evaluate_grid(self, x, y, dx, dy, dim, z, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(in), optional :: dx, dy
    integer(c_size_t), intent(in) :: dim
    real(c_double), intent(out) :: z(dim, size(x), size(y))
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: by_rows(:, :, :)
    integer(c_size_t) :: mx, my
    integer :: status
    mx = size(x, kind=c_size_t)
    my = size(y, kind=c_size_t)
    allocate (by_rows(dim, my, mx))
    status = shinai_surface_eval_grid(self%handle(), mx, x, my, y, or_default(dx, 0), or_default(dy, 0), by_rows)
    if (status < 0) by_rows = not_a_number
    call transposed(dim, my, mx, by_rows, z)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine evaluate_grid

  real(c_double) function integral(self, x_from, x_to, y_from, y_to, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x_from, x_to, y_from, y_to
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: values(1)
    values = not_a_number
    if (is_scalar(self, 'integrals', stat, errmsg)) then
      call conclude_use(self%words, shinai_surface_integral(self%handle(), x_from, x_to, y_from, y_to, values), &
                        stat, errmsg)
    end if
    integral = values(1)
  end function integral

  ! One for each coordinate.
  function integrals(self, x_from, x_to, y_from, y_to, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x_from, x_to, y_from, y_to
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: integrals(:)
    allocate (integrals(self%dim()), source=not_a_number)
    call conclude_use(self%words, shinai_surface_integral(self%handle(), x_from, x_to, y_from, y_to, integrals), &
                      stat, errmsg)
  end function integrals

  logical function is_scalar(self, alternative, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    character(len=*), intent(in) :: alternative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    is_scalar = self%dim() <= 1
    if (is_scalar) return
    call conclude_with(SHINAI_ERROR_BAD_SIZE, 'the surface has several coordinates: use '//alternative, stat, errmsg)
  end function is_scalar

  ! One point at a time. `value` is NaN where the surface has none. `value_and_derivatives` writes to the
  ! start of out(:), or to out(dim, :).

  elemental real(c_double) function value_double(self, x, y) result(f)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x, y
    f = shinai_surface_value(handle_of(self%words), x, y)
  end function value_double

  elemental real(c_double) function value_single(self, x, y) result(f)
    class(shinai_surface), intent(in), target :: self
    real(c_float), intent(in) :: x, y
    f = value_double(self, real(x, c_double), real(y, c_double))
  end function value_single

  pure subroutine jet_double(self, x, y, order, out, stat)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x, y
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    call shinai_surface_value_and_derivatives_into(handle_of(self%words), x, y, narrow(order), &
        size(out, kind=c_size_t), out, status)
    if (present(stat)) stat = status
    if (status < 0) call fail_at_point(status, size(out, kind=c_size_t), out, present(stat))
  end subroutine jet_double

  pure subroutine jet_single(self, x, y, order, out, stat)
    class(shinai_surface), intent(in), target :: self
    real(c_float), intent(in) :: x, y
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:)
    integer, intent(out), optional :: stat
    call jet_double(self, real(x, c_double), real(y, c_double), order, out, stat)
  end subroutine jet_single

  pure subroutine jets_double(self, x, y, order, out, stat)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x, y
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:, :)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    call shinai_surface_value_and_derivatives_into(handle_of(self%words), x, y, narrow(order), &
        size(out, kind=c_size_t), out, status)
    if (status >= 0) then
      if (size(out, 1, c_size_t) /= shinai_surface_dim(handle_of(self%words))) status = SHINAI_ERROR_BAD_SIZE
    end if
    if (present(stat)) stat = status
    if (status < 0) call fail_at_point(status, size(out, kind=c_size_t), out, present(stat))
  end subroutine jets_double

  pure subroutine jets_single(self, x, y, order, out, stat)
    class(shinai_surface), intent(in), target :: self
    real(c_float), intent(in) :: x, y
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:, :)
    integer, intent(out), optional :: stat
    call jets_double(self, real(x, c_double), real(y, c_double), order, out, stat)
  end subroutine jets_single

end module shinai_surfaces

! The table type, which follows the conventions of the curve type. Axes count from 1, and in every
! array the first axis runs fastest.
module shinai_tables
  use shinai_c, raw_table_interpolate => shinai_table_interpolate
  use shinai_arguments
  use shinai_outcomes
  use shinai_storage
  implicit none
  private
  public :: shinai_table, shinai_table_interpolate, deliver_table

  interface shinai_table_interpolate
    module procedure make_table
  end interface

  ! The axes that a call can name, x1 to x7.
  integer, parameter :: most_axes = 7

  type :: shinai_table
    private
    integer(c_int64_t), allocatable :: words(:)
    integer :: outcome = SHINAI_OK, axes = 0
  contains
    procedure :: free => empty_out, is_empty, status, handle, adopt => adopt_handle, save => saved_bytes
    procedure :: rank => rank_of, dim => dimension_of, degree, basis_count, extrapolation, domain
    procedure :: knots, knot_vector, coefficients, section, integral, integrals
    procedure :: eval => eval_many, point => point_many, eval_grid
    procedure, private, non_overridable :: value_double, value_single, value_each_double, value_each_single
    procedure, private, non_overridable :: jet_double, jet_single, jets_double, jets_single
    generic :: value => value_double, value_single, value_each_double, value_each_single
    generic :: value_and_derivatives => jet_double, jet_single, jets_double, jets_single
  end type shinai_table

  ! The sites of a grid, as C takes them.
  type :: grid
    integer :: rank = 0
    type(view) :: sites(most_axes)
    integer(c_size_t) :: counts(most_axes) = 0
    type(c_ptr) :: addresses(most_axes) = c_null_ptr
  end type grid

contains

  ! The table through values(n1, n2, ...) or values(dim, n1, n2, ...) at the sites x1, x2, ...
  ! Each option has an entry for each axis, except the derivatives: those are the faces of the
  ! axes that take any, one after another, each laid out as face(dim, the other axes, m - 1).
  type(shinai_table) function make_table(values, x1, x2, x3, x4, x5, x6, x7, degree, degrees, &
      extrapolations, periods, start_types, end_types, start_derivatives, end_derivatives, stat, errmsg) result(table)
    real(c_double), intent(in), target, contiguous :: values(..)
    real(c_double), intent(in), target :: x1(:)
    real(c_double), intent(in), optional, target :: x2(:), x3(:), x4(:), x5(:), x6(:), x7(:)
    integer, intent(in), optional :: degree, degrees(:), extrapolations(:), start_types(:), end_types(:)
    real(c_double), intent(in), optional, target :: periods(:), start_derivatives(:), end_derivatives(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(grid), target :: sites
    type(view), target :: lengths, faces(2)
    type(shinai_table_options) :: options
    integer(c_int32_t), target :: codes(most_axes, 4)
    type(c_ptr), target :: addresses(most_axes, 2)
    real(c_double), pointer, contiguous :: cells(:)
    type(c_ptr) :: made
    integer :: status
    call take_axes(given, sites, x1, x2, x3, x4, x5, x6, x7)
    if (rank(values) > sites%rank) given%dim = size(values, 1, c_size_t)
    call given%require_shape('values', shape(values, c_size_t), [given%dim, sites%counts(:sites%rank)])
    call given%arrays%add('values', shape(values, c_size_t), 1)
    if (given%dim == 0) call given%refuse(SHINAI_ERROR_BAD_SIZE, 'values is empty')
    call take_codes(given, 'degrees', degrees, codes(:sites%rank, 1))
    call take_codes(given, 'extrapolations', extrapolations, codes(:sites%rank, 2))
    call take_codes(given, 'start_types', start_types, codes(:sites%rank, 3))
    call take_codes(given, 'end_types', end_types, codes(:sites%rank, 4))
    where (codes(:sites%rank, 1) == 0) codes(:sites%rank, 1) = or_default(degree, 3)
    call given%take_reals('periods', periods, [length(sites%rank)], lengths)
    call take_faces(given, 'start_derivatives', start_derivatives, sites, codes(:, 1), codes(:, 3), faces(1), addresses(:, 1))
    call take_faces(given, 'end_derivatives', end_derivatives, sites, codes(:, 1), codes(:, 4), faces(2), addresses(:, 2))
    if (given%is_refused(stat, errmsg)) return
    options%dim = given%dim
    options%first_axis_fastest = 1
    options%degrees = c_loc(codes(1, 1))
    options%extrapolations = c_loc(codes(1, 2))
    options%start_types = c_loc(codes(1, 3))
    options%end_types = c_loc(codes(1, 4))
    options%periods = lengths%address
    options%start_derivatives = c_loc(addresses(1, 1))
    options%end_derivatives = c_loc(addresses(1, 2))
    cells => null()
    if (size(values, kind=c_size_t) > 0) call c_f_pointer(c_loc(values), cells, [size(values, kind=c_size_t)])
    status = raw_table_interpolate(length(sites%rank), sites%counts, sites%addresses, cells, 0_c_int, options, made)
    call given%finish(status, stat, errmsg)
    call keep(table, made, status, stat, errmsg)
  end function make_table

  subroutine take_axes(given, sites, x1, x2, x3, x4, x5, x6, x7)
    type(arguments), intent(inout) :: given
    type(grid), intent(inout), target :: sites
    real(c_double), intent(in), optional, target :: x1(:), x2(:), x3(:), x4(:), x5(:), x6(:), x7(:)
    if (present(x1)) call take_axis(1, x1)
    if (present(x2)) call take_axis(2, x2)
    if (present(x3)) call take_axis(3, x3)
    if (present(x4)) call take_axis(4, x4)
    if (present(x5)) call take_axis(5, x5)
    if (present(x6)) call take_axis(6, x6)
    if (present(x7)) call take_axis(7, x7)
  contains
    subroutine take_axis(axis, x)
      integer, intent(in) :: axis
      real(c_double), intent(in), target :: x(:)
      if (axis > sites%rank + 1) call given%refuse(SHINAI_ERROR_BAD_SIZE, 'one of the axes x1, x2, ... is left out')
      call given%take_reals('an axis', x, [any_extent], sites%sites(axis))
      sites%rank = axis
      sites%counts(axis) = size(x, kind=c_size_t)
      sites%addresses(axis) = sites%sites(axis)%address
    end subroutine take_axis
  end subroutine take_axes

  ! An integer for each axis; zeros if the array is absent.
  subroutine take_codes(given, name, array, codes)
    type(arguments), intent(inout) :: given
    character(len=*), intent(in) :: name
    integer, intent(in), optional :: array(:)
    integer(c_int32_t), intent(out) :: codes(:)
    codes = 0
    if (.not. present(array)) return
    call given%require_shape(name, shape(array, c_size_t), shape(codes, c_size_t))
    if (size(array) == size(codes)) codes = narrow(array)
  end subroutine take_codes

  ! Finds each axis's face among `derivatives`.
  subroutine take_faces(given, name, derivatives, sites, degrees, types, taken, addresses)
    type(arguments), intent(inout) :: given
    character(len=*), intent(in) :: name
    real(c_double), intent(in), optional, target :: derivatives(:)
    type(grid), intent(in) :: sites
    integer(c_int32_t), intent(in) :: degrees(:), types(:)
    type(view), intent(inout), target :: taken
    type(c_ptr), intent(out) :: addresses(:)
    integer(c_size_t) :: sizes(sites%rank)
    integer :: axis
    addresses = c_null_ptr
    if (given%status < 0) return
    do axis = 1, sites%rank
      sizes(axis) = given%dim * product(sites%counts(:sites%rank)) / max(1_c_size_t, sites%counts(axis))
      sizes(axis) = sizes(axis) * (min(max(int(degrees(axis)), 0), SHINAI_MAX_DEGREE) / 2)
      if (all(types(axis) /= [SHINAI_END_CLAMPED, SHINAI_END_HIGH_DERIVATIVES])) sizes(axis) = 0
    end do
    call given%take_reals(name, derivatives, [sum(sizes)], taken)
    if (.not. associated(taken%reals)) return
    do axis = 1, sites%rank
      if (sizes(axis) > 0) addresses(axis) = c_loc(taken%reals(sum(sizes(:axis - 1)) + 1))
    end do
  end subroutine take_faces

  ! Ends a call that made `made`.
  subroutine deliver_table(table, made, status, stat, errmsg)
    type(shinai_table), intent(inout) :: table
    type(c_ptr), intent(in) :: made
    integer, intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude(status, stat, errmsg)
    call keep(table, made, status, stat, errmsg)
  end subroutine deliver_table

  ! Moves `made` into `table`.
  subroutine keep(table, made, status, stat, errmsg)
    type(shinai_table), intent(inout) :: table
    type(c_ptr), intent(in) :: made
    integer, intent(in) :: status
    integer, intent(inout), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int64_t), allocatable :: words(:)
    call store(words, shinai_table_pack, made, stat, errmsg)
    table%axes = merge(int(shinai_table_rank(made)), 0, allocated(words))
    call shinai_table_free(made)
    call move_alloc(words, table%words)
    table%outcome = status
  end subroutine keep

  elemental subroutine empty_out(self)
    class(shinai_table), intent(inout) :: self
    if (allocated(self%words)) deallocate (self%words)
    self%axes = 0
  end subroutine empty_out

  elemental logical function is_empty(self)
    class(shinai_table), intent(in) :: self
    is_empty = self%axes == 0
  end function is_empty

  integer function status(self)
    class(shinai_table), intent(in) :: self
    status = merge(SHINAI_ERROR_NULL_POINTER, self%outcome, self%is_empty())
  end function status

  type(c_ptr) function handle(self)
    class(shinai_table), intent(in), target :: self
    handle = handle_of(self%words)
  end function handle

  subroutine adopt_handle(self, handle)
    class(shinai_table), intent(inout) :: self
    type(c_ptr), intent(in) :: handle
    call keep(self, handle, SHINAI_OK)
  end subroutine adopt_handle

  ! Bytes for a file or a message, which shinai_table_load reads.
  function saved_bytes(self, stat, errmsg) result(bytes)
    class(shinai_table), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable :: bytes(:)
    call save_words(self%words, shinai_table_save, bytes, stat, errmsg)
  end function saved_bytes

  elemental integer function rank_of(self)
    class(shinai_table), intent(in) :: self
    rank_of = self%axes
  end function rank_of

  integer function dimension_of(self)
    class(shinai_table), intent(in), target :: self
    dimension_of = int(shinai_table_dim(self%handle()))
  end function dimension_of

  integer function degree(self, axis)
    class(shinai_table), intent(in), target :: self
    integer, intent(in) :: axis
    degree = shinai_table_degree(self%handle(), length(axis) - 1)
  end function degree

  integer function basis_count(self, axis)
    class(shinai_table), intent(in), target :: self
    integer, intent(in) :: axis
    basis_count = int(shinai_table_basis_count(self%handle(), length(axis) - 1))
  end function basis_count

  integer function extrapolation(self, axis)
    class(shinai_table), intent(in), target :: self
    integer, intent(in) :: axis
    extrapolation = shinai_table_extrapolation(self%handle(), length(axis) - 1)
  end function extrapolation

  ! The start and the end of each axis, domain(2, rank).
  function domain(self, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: domain(2, self%axes)
    call conclude_use(self%words, shinai_table_domain(self%handle(), domain), stat, errmsg)
  end function domain

  ! The table's batches, integrals and parts. `derivatives` has an order for each axis.

  ! At the points x(rank, m), for a table of one coordinate.
  function eval_many(self, x, derivatives, stat, errmsg) result(values)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(in) :: x(:, :)
    integer, intent(in), optional :: derivatives(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: values(size(x, 2))
    values = not_a_number
    if (self%dim() > 1) then
      call conclude_with(SHINAI_ERROR_BAD_SIZE, 'the table has several coordinates: use point', stat, errmsg)
    else
      call evaluate(self, x, derivatives, values, stat, errmsg)
    end if
  end function eval_many

  ! values(dim, m)
  function point_many(self, x, derivatives, stat, errmsg) result(values)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(in) :: x(:, :)
    integer, intent(in), optional :: derivatives(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: values(:, :)
    allocate (values(self%dim(), size(x, 2)), source=not_a_number)
    call evaluate(self, x, derivatives, values, stat, errmsg)
  end function point_many

  subroutine evaluate(self, x, derivatives, values, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(in) :: x(:, :)
    integer, intent(in), optional :: derivatives(:)
    real(c_double), intent(inout) :: values(*)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    integer(c_int32_t) :: orders(self%axes)
    call require_rank(self, given, 'x', size(x, 1))
    call take_codes(given, 'derivatives', derivatives, orders)
    if (given%is_refused(stat, errmsg)) return
    call conclude(shinai_table_eval(self%handle(), size(x, 2, c_size_t), x, orders, values), stat, errmsg)
  end subroutine evaluate

  ! Writes to the caller's values(m1, m2, ...) or values(dim, m1, m2, ...), at the sites x1, x2, ...
  subroutine eval_grid(self, values, x1, x2, x3, x4, x5, x6, x7, derivatives, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(inout), target, contiguous :: values(..)
    real(c_double), intent(in), target :: x1(:)
    real(c_double), intent(in), optional, target :: x2(:), x3(:), x4(:), x5(:), x6(:), x7(:)
    integer, intent(in), optional :: derivatives(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(grid), target :: sites
    integer(c_int32_t) :: orders(self%axes)
    real(c_double), allocatable :: by_rows(:)
    real(c_double), pointer, contiguous :: cells(:)
    integer :: status
    call take_axes(given, sites, x1, x2, x3, x4, x5, x6, x7)
    call require_rank(self, given, 'the grid', sites%rank)
    call given%require_shape('values', shape(values, c_size_t), [length(self%dim()), sites%counts(:sites%rank)])
    call take_codes(given, 'derivatives', derivatives, orders)
    if (given%is_refused(stat, errmsg)) return
    allocate (by_rows(size(values, kind=c_size_t)))
    status = shinai_table_eval_grid(self%handle(), sites%counts, sites%addresses, orders, by_rows)
    if (status >= 0 .and. size(by_rows) > 0) then
      call c_f_pointer(c_loc(values), cells, shape(by_rows, c_size_t))
      call reverse_axes(length(self%dim()), sites%counts(:sites%rank), by_rows, cells)
    end if
    call conclude(status, stat, errmsg)
  end subroutine eval_grid

  ! From C's order to Fortran's.
  pure subroutine reverse_axes(dim, extents, from, to)
    integer(c_size_t), intent(in) :: dim, extents(:)
    real(c_double), intent(in) :: from(dim, *)
    real(c_double), intent(inout) :: to(dim, *)
    integer(c_size_t) :: rows, row, rest, first, i
    integer :: axis
    rows = product(extents(2:))
    do row = 0, rows - 1
      rest = row
      first = 0
      do axis = 2, size(extents)
        first = first * extents(axis) + mod(rest, extents(axis))
        rest = rest / extents(axis)
      end do
      do i = 1, extents(1)
        to(:, row * extents(1) + i) = from(:, (i - 1) * rows + first + 1)
      end do
    end do
  end subroutine reverse_axes

  subroutine require_rank(self, given, name, axes)
    class(shinai_table), intent(in) :: self
    type(arguments), intent(inout) :: given
    character(len=*), intent(in) :: name
    integer, intent(in) :: axes
    if (self%is_empty()) call given%refuse(SHINAI_ERROR_NULL_POINTER, 'the spline is empty')
    if (axes == self%axes) return
    call given%refuse(SHINAI_ERROR_BAD_SIZE, name//' has '//trim(decimal(length(axes)))// &
                      ' coordinates, but the table has rank '//trim(decimal(length(self%axes))))
  end subroutine require_rank

  real(c_double) function integral(self, from, to, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(in) :: from(:), to(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integral = not_a_number
    if (self%dim() > 1) then
      call conclude_with(SHINAI_ERROR_BAD_SIZE, 'the table has several coordinates: use integrals', stat, errmsg)
    else
      integral = sum(integrals(self, from, to, stat, errmsg))
      if (self%is_empty()) integral = not_a_number
    end if
  end function integral

  function integrals(self, from, to, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(in) :: from(:), to(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: integrals(:)
    type(arguments) :: given
    allocate (integrals(self%dim()), source=not_a_number)
    call require_rank(self, given, 'from', size(from))
    call require_rank(self, given, 'to', size(to))
    if (given%is_refused(stat, errmsg)) return
    call conclude(shinai_table_integral(self%handle(), from, to, integrals), stat, errmsg)
  end function integrals

  type(shinai_table) function section(self, axis, at, stat, errmsg) result(table)
    class(shinai_table), intent(in), target :: self
    integer, intent(in) :: axis
    real(c_double), intent(in) :: at
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    if (.not. has_axis(self, axis, stat, errmsg)) return
    status = shinai_table_section(self%handle(), length(axis) - 1, at, made)
    call conclude(status, stat, errmsg)
    call keep(table, made, status, stat, errmsg)
  end function section

  logical function has_axis(self, axis, stat, errmsg)
    class(shinai_table), intent(in) :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    has_axis = axis >= 1 .and. axis <= self%axes
    if (self%is_empty()) then
      call conclude_use(self%words, SHINAI_ERROR_NULL_POINTER, stat, errmsg)
    else if (.not. has_axis) then
      call conclude_with(SHINAI_ERROR_BAD_VALUE, 'axis = '//trim(decimal(length(axis)))//' is outside 1 to '// &
                         trim(decimal(length(self%axes))), stat, errmsg)
    end if
  end function has_axis

  function knots(self, axis, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: knots(:)
    call list_along(self, shinai_table_knots, axis, knots, stat, errmsg)
  end function knots

  function knot_vector(self, axis, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: knot_vector(:)
    call list_along(self, shinai_table_knot_vector, axis, knot_vector, stat, errmsg)
  end function knot_vector

  subroutine list_along(self, list, axis, numbers, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    procedure(shinai_table_knots) :: list
    integer, intent(in) :: axis
    real(c_double), allocatable, intent(out) :: numbers(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = SHINAI_ERROR_BAD_VALUE
    if (has_axis(self, axis, stat, errmsg)) status = list(self%handle(), length(axis) - 1, 0_c_size_t, count=n)
    allocate (numbers(n))
    if (status == SHINAI_OK) call conclude(list(self%handle(), length(axis) - 1, n, numbers), stat, errmsg)
  end subroutine list_along

  ! (dim, the product of the basis counts)
  function coefficients(self, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: coefficients(:, :), by_rows(:, :)
    integer(c_size_t) :: extents(self%axes), points
    integer :: axis
    extents = [(self%basis_count(axis), axis=1, self%axes)]
    points = merge(0_c_size_t, product(extents), self%is_empty())
    allocate (coefficients(self%dim(), points), by_rows(self%dim(), points))
    call conclude_use(self%words, shinai_table_coefficients(self%handle(), points, by_rows), stat, errmsg)
    if (points > 0) call reverse_axes(length(self%dim()), extents, by_rows, coefficients)
  end function coefficients

  ! One point at a time. `value` is NaN where the table has none. `value_and_derivatives` writes to the
  ! start of out(:), or to out(dim, :).

  pure real(c_double) function value_double(self, x) result(f)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(in), contiguous :: x(:)
    if (size(x) == self%axes) then
      f = shinai_table_value(handle_of(self%words), x)
    else
      f = not_a_number
    end if
  end function value_double

  pure real(c_double) function value_single(self, x) result(f)
    class(shinai_table), intent(in), target :: self
    real(c_float), intent(in) :: x(:)
    real(c_double) :: point(SHINAI_MAX_RANK)
    f = not_a_number
    if (size(x) /= self%axes) return
    point(:size(x)) = x
    f = value_double(self, point(:size(x)))
  end function value_single

  elemental real(c_double) function value_each_double(self, x1, x2, x3, x4, x5, x6, x7) result(f)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(in) :: x1, x2
    real(c_double), intent(in), optional :: x3, x4, x5, x6, x7
    real(c_double) :: point(most_axes)
    f = not_a_number
    if (any([present(x3), present(x4), present(x5), present(x6), present(x7)] .neqv. [3, 4, 5, 6, 7] <= self%axes)) return
    if (self%axes < 2 .or. self%axes > most_axes) return
    point(1) = x1
    point(2) = x2
    if (present(x3)) point(3) = x3
    if (present(x4)) point(4) = x4
    if (present(x5)) point(5) = x5
    if (present(x6)) point(6) = x6
    if (present(x7)) point(7) = x7
    f = shinai_table_value(handle_of(self%words), point)
  end function value_each_double

  elemental real(c_double) function value_each_single(self, x1, x2, x3, x4, x5, x6, x7) result(f)
    class(shinai_table), intent(in), target :: self
    real(c_float), intent(in) :: x1, x2
    real(c_float), intent(in), optional :: x3, x4, x5, x6, x7
    real(c_double) :: point(most_axes)
    f = not_a_number
    if (any([present(x3), present(x4), present(x5), present(x6), present(x7)] .neqv. [3, 4, 5, 6, 7] <= self%axes)) return
    if (self%axes < 2 .or. self%axes > most_axes) return
    point(1) = x1
    point(2) = x2
    if (present(x3)) point(3) = x3
    if (present(x4)) point(4) = x4
    if (present(x5)) point(5) = x5
    if (present(x6)) point(6) = x6
    if (present(x7)) point(7) = x7
    f = shinai_table_value(handle_of(self%words), point)
  end function value_each_single

  pure subroutine jet_double(self, x, order, out, stat)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(in), contiguous :: x(:)
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = narrow(merge(SHINAI_ERROR_NULL_POINTER, SHINAI_ERROR_BAD_SIZE, self%axes == 0))
    if (size(x) == self%axes) &
      call shinai_table_value_and_derivatives_into(handle_of(self%words), x, narrow(order), &
          size(out, kind=c_size_t), out, status)
    if (present(stat)) stat = status
    if (status < 0) call fail_at_point(status, size(out, kind=c_size_t), out, present(stat))
  end subroutine jet_double

  pure subroutine jet_single(self, x, order, out, stat)
    class(shinai_table), intent(in), target :: self
    real(c_float), intent(in) :: x(:)
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:)
    integer, intent(out), optional :: stat
    call jet_double(self, real(x, c_double), order, out, stat)
  end subroutine jet_single

  pure subroutine jets_double(self, x, order, out, stat)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(in), contiguous :: x(:)
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:, :)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = narrow(merge(SHINAI_ERROR_NULL_POINTER, SHINAI_ERROR_BAD_SIZE, self%axes == 0))
    if (size(x) == self%axes) &
      call shinai_table_value_and_derivatives_into(handle_of(self%words), x, narrow(order), &
          size(out, kind=c_size_t), out, status)
    if (status >= 0) then
      if (size(out, 1, c_size_t) /= shinai_table_dim(handle_of(self%words))) status = SHINAI_ERROR_BAD_SIZE
    end if
    if (present(stat)) stat = status
    if (status < 0) call fail_at_point(status, size(out, kind=c_size_t), out, present(stat))
  end subroutine jets_double

  pure subroutine jets_single(self, x, order, out, stat)
    class(shinai_table), intent(in), target :: self
    real(c_float), intent(in) :: x(:)
    integer, intent(in) :: order
    real(c_double), intent(out), contiguous :: out(:, :)
    integer, intent(out), optional :: stat
    call jets_double(self, real(x, c_double), order, out, stat)
  end subroutine jets_single

end module shinai_tables

! Splines from their parts, the basis itself, and the version.
module shinai_parts
  use, intrinsic :: iso_c_binding
  use shinai_c, only: SHINAI_ERROR_BAD_SIZE, &
                      raw_basis_eval => shinai_basis_eval, &
                      raw_curve_from_bspline => shinai_curve_from_bspline, &
                      raw_curve_from_nurbs => shinai_curve_from_nurbs, &
                      raw_curve_from_power_form => shinai_curve_from_power_form, &
                      raw_surface_from_bspline => shinai_surface_from_bspline, &
                      raw_surface_from_lines => shinai_surface_from_lines, &
                      raw_surface_from_nurbs => shinai_surface_from_nurbs, &
                      raw_version => shinai_version, &
                      raw_version_number => shinai_version_number
  use shinai_arguments
  use shinai_curves
  use shinai_outcomes
  use shinai_surfaces
  implicit none
  private
  public :: shinai_curve_from_bspline, shinai_curve_from_power_form, shinai_basis_eval
  public :: shinai_surface_from_bspline, shinai_surface_from_lines, shinai_version, shinai_version_number
  public :: shinai_curve_from_nurbs, shinai_surface_from_nurbs

  ! These are generic names, since gfortran lets no procedure share a C function's name.
  interface shinai_curve_from_bspline
    module procedure curve_from_bspline
  end interface
  interface shinai_curve_from_power_form
    module procedure curve_from_power_form
  end interface
  interface shinai_surface_from_bspline
    module procedure surface_from_bspline
  end interface
  interface shinai_surface_from_lines
    module procedure surface_from_lines
  end interface
  interface shinai_curve_from_nurbs
    module procedure curve_from_nurbs
  end interface
  interface shinai_surface_from_nurbs
    module procedure surface_from_nurbs
  end interface
  interface shinai_basis_eval
    module procedure basis_eval
  end interface
  interface shinai_version
    module procedure version
  end interface
  interface shinai_version_number
    module procedure version_number
  end interface

contains

  ! coefficients(n) or (dim, n). The size of the knot vector gives the degree.
  type(shinai_curve) function curve_from_bspline(knot_vector, coefficients, extrapolation, stat, errmsg) result(curve)
    real(c_double), intent(in) :: knot_vector(:)
    real(c_double), intent(in), target :: coefficients(..)
    integer, intent(in), optional :: extrapolation
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(view), target :: taken
    type(c_ptr) :: made
    integer :: degree, status
    call given%measure_points('coefficients', coefficients)
    call given%take_reals('coefficients', coefficients, [given%dim, given%n], taken)
    degree = degree_of(given, 'knot_vector', knot_vector, given%n)
    if (given%is_refused(stat, errmsg)) return
    status = raw_curve_from_bspline(given%n, given%dim, knot_vector, taken%reals, narrow(degree), &
                                    or_default(extrapolation, 0), made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function curve_from_bspline

  ! As shinai_curve_from_bspline, with weights(n).
  type(shinai_curve) function curve_from_nurbs(knot_vector, coefficients, weights, extrapolation, stat, errmsg) result(curve)
    real(c_double), intent(in) :: knot_vector(:), weights(:)
    real(c_double), intent(in), target :: coefficients(..)
    integer, intent(in), optional :: extrapolation
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(view), target :: taken
    type(c_ptr) :: made
    integer :: degree, status
    call given%measure_points('coefficients', coefficients)
    call given%take_reals('coefficients', coefficients, [given%dim, given%n], taken)
    call given%require_shape('weights', shape(weights, c_size_t), [given%n])
    degree = degree_of(given, 'knot_vector', knot_vector, given%n)
    if (given%is_refused(stat, errmsg)) return
    status = raw_curve_from_nurbs(given%n, given%dim, knot_vector, taken%reals, weights, int(degree, c_int), &
                                  int(or_default(extrapolation, 0), c_int32_t), made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function curve_from_nurbs

  ! coefficients(degree + 1, pieces) or (dim, degree + 1, pieces).
  type(shinai_curve) function curve_from_power_form(breaks, coefficients, extrapolation, stat, errmsg) result(curve)
    real(c_double), intent(in) :: breaks(:)
    real(c_double), intent(in), target :: coefficients(..)
    integer, intent(in), optional :: extrapolation
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(view), target :: taken
    type(c_ptr) :: made
    integer :: status
    if (rank(coefficients) > 2) given%dim = size(coefficients, 1)
    given%n = max(size(breaks) - 1, 0)
    if (rank(coefficients) > 1) then
      given%values = size(coefficients, rank(coefficients) - 1)
    else
      given%values = size(coefficients) / max(given%n, length(1))
    end if
    call given%take_reals('coefficients', coefficients, [given%dim, given%values, given%n], taken)
    if (given%is_refused(stat, errmsg)) return
    status = raw_curve_from_power_form(given%n, given%dim, breaks, taken%reals, narrow(int(given%values) - 1), &
                                       or_default(extrapolation, 0), made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function curve_from_power_form

  ! coefficients(nx, ny) or (dim, nx, ny). The sizes of the knot vectors give the degrees.
  type(shinai_surface) function surface_from_bspline(x_knot_vector, y_knot_vector, coefficients, &
    x_extrapolation, y_extrapolation, stat, errmsg) result(surface)
    real(c_double), intent(in) :: x_knot_vector(:), y_knot_vector(:)
    real(c_double), intent(in), target :: coefficients(..)
    integer, intent(in), optional :: x_extrapolation, y_extrapolation
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(view), target :: taken
    type(c_ptr) :: made
    integer :: x_degree, y_degree, status
    call take_net(given, coefficients, taken)
    x_degree = degree_of(given, 'x_knot_vector', x_knot_vector, given%nx)
    y_degree = degree_of(given, 'y_knot_vector', y_knot_vector, given%ny)
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_from_bspline(given%nx, given%ny, given%dim, x_knot_vector, y_knot_vector, taken%reals, &
                                      narrow(x_degree), narrow(y_degree), or_default(x_extrapolation, 0), &
                                      or_default(y_extrapolation, 0), made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function surface_from_bspline

  ! As shinai_surface_from_bspline, with weights(nx, ny).
  type(shinai_surface) function surface_from_nurbs(x_knot_vector, y_knot_vector, coefficients, weights, &
    x_extrapolation, y_extrapolation, stat, errmsg) result(surface)
    real(c_double), intent(in) :: x_knot_vector(:), y_knot_vector(:)
    real(c_double), intent(in), target :: coefficients(..), weights(:, :)
    integer, intent(in), optional :: x_extrapolation, y_extrapolation
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(view), target :: taken, by_rows
    type(c_ptr) :: made
    integer :: x_degree, y_degree, status
    call take_net(given, coefficients, taken)
    call given%take_grid('weights', weights, [length(1), given%nx, given%ny], by_rows)
    x_degree = degree_of(given, 'x_knot_vector', x_knot_vector, given%nx)
    y_degree = degree_of(given, 'y_knot_vector', y_knot_vector, given%ny)
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_from_nurbs(given%nx, given%ny, given%dim, x_knot_vector, y_knot_vector, taken%reals, &
                                    by_rows%reals, int(x_degree, c_int), int(y_degree, c_int), &
                                    int(or_default(x_extrapolation, 0), c_int32_t), &
                                    int(or_default(y_extrapolation, 0), c_int32_t), made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function surface_from_nurbs

  ! coefficients(nx, ny) or (dim, nx, ny). The numbers of lines give the degrees.
  type(shinai_surface) function surface_from_lines(domain, coefficients, x_lines, y_lines, &
    x_extrapolation, y_extrapolation, stat, errmsg) result(surface)
    real(c_double), intent(in) :: domain(:)
    real(c_double), intent(in), target :: coefficients(..)
    type(shinai_curve), intent(in), optional, target :: x_lines, y_lines
    integer, intent(in), optional :: x_extrapolation, y_extrapolation
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(view), target :: taken
    type(c_ptr) :: made
    integer :: degrees(2), status
    call given%require_shape('domain', shape(domain, c_size_t), [length(4)])
    call take_net(given, coefficients, taken)
    if (given%is_refused(stat, errmsg)) return
    degrees = int([given%nx, given%ny]) - 1
    if (present(x_lines)) degrees(1) = degrees(1) - x_lines%dim()
    if (present(y_lines)) degrees(2) = degrees(2) - y_lines%dim()
    status = raw_surface_from_lines(given%nx * given%ny, given%dim, domain, lent(x_lines), lent(y_lines), &
                                    taken%reals, narrow(degrees(1)), narrow(degrees(2)), &
                                    or_default(x_extrapolation, 0), or_default(y_extrapolation, 0), made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function surface_from_lines

  ! values(j, i) belongs to B-spline first(i) + j - 1, counting from 1, at x(i).
  subroutine basis_eval(knot_vector, degree, x, first, values, derivative, stat, errmsg)
    real(c_double), intent(in) :: knot_vector(:), x(:)
    integer, intent(in) :: degree
    integer, allocatable, intent(out) :: first(:)
    real(c_double), allocatable, intent(out) :: values(:, :)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t), allocatable :: from_zero(:)
    integer(c_size_t) :: n, order
    order = min(length(degree) + 1, size(knot_vector, kind=c_size_t))
    n = size(knot_vector, kind=c_size_t) - max(order, 0_c_size_t)
    allocate (from_zero(size(x)), source=-1_c_size_t)
    allocate (values(order, size(x)), source=not_a_number)
    call conclude(raw_basis_eval(n, knot_vector, narrow(degree), size(x, kind=c_size_t), x, &
                                 or_default(derivative, 0), from_zero, values), stat, errmsg)
    first = int(from_zero) + 1
  end subroutine basis_eval

  function version()
    character(len=:), allocatable :: version
    character(kind=c_char), pointer :: text(:)
    call c_f_pointer(raw_version(), text, [huge(0)])
    version = ''
    do while (text(len(version) + 1) /= c_null_char)
      version = version//text(len(version) + 1)
    end do
  end function version

  integer function version_number()
    version_number = raw_version_number()
  end function version_number

  subroutine take_net(given, coefficients, taken)
    type(arguments), intent(inout) :: given
    real(c_double), intent(in), target :: coefficients(..)
    type(view), intent(inout), target :: taken
    if (rank(coefficients) < 2) then
      call given%refuse(SHINAI_ERROR_BAD_SIZE, 'coefficients must have rank 2 or 3')
      return
    end if
    if (rank(coefficients) > 2) given%dim = size(coefficients, 1)
    given%nx = size(coefficients, rank(coefficients) - 1)
    given%ny = size(coefficients, rank(coefficients))
    call given%take_grid('coefficients', coefficients, [given%dim, given%nx, given%ny], taken)
  end subroutine take_net

  integer function degree_of(given, name, knot_vector, n)
    type(arguments), intent(inout) :: given
    character(len=*), intent(in) :: name
    real(c_double), intent(in) :: knot_vector(:)
    integer(c_size_t), intent(in) :: n
    degree_of = int(size(knot_vector) - n - 1)
    if (degree_of >= 0) return
    call given%refuse(SHINAI_ERROR_BAD_SIZE, name//' needs more knots than the '//trim(decimal(n))//' coefficients')
  end function degree_of

end module shinai_parts

! Splines from the bytes that their `save` gave.
module shinai_loading
  use, intrinsic :: iso_c_binding
  use shinai_c, only: raw_curve_load => shinai_curve_load
  use shinai_c, only: raw_surface_load => shinai_surface_load
  use shinai_c, only: raw_table_load => shinai_table_load
  use shinai_curves, only: shinai_curve, deliver_curve
  use shinai_surfaces, only: shinai_surface, deliver_surface
  use shinai_tables, only: shinai_table, deliver_table
  implicit none
  private
  public :: shinai_curve_load, shinai_surface_load, shinai_table_load

  interface shinai_curve_load
    module procedure load_curve
  end interface
  interface shinai_surface_load
    module procedure load_surface
  end interface
  interface shinai_table_load
    module procedure load_table
  end interface

contains

  type(shinai_curve) function load_curve(bytes, stat, errmsg) result(curve)
    integer(c_int8_t), intent(in) :: bytes(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = raw_curve_load(size(bytes, kind=c_size_t), bytes, made)
    call deliver_curve(curve, made, status, stat, errmsg)
  end function load_curve

  type(shinai_surface) function load_surface(bytes, stat, errmsg) result(surface)
    integer(c_int8_t), intent(in) :: bytes(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = raw_surface_load(size(bytes, kind=c_size_t), bytes, made)
    call deliver_surface(surface, made, status, stat, errmsg)
  end function load_surface

  type(shinai_table) function load_table(bytes, stat, errmsg) result(table)
    integer(c_int8_t), intent(in) :: bytes(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = raw_table_load(size(bytes, kind=c_size_t), bytes, made)
    call deliver_table(table, made, status, stat, errmsg)
  end function load_table

end module shinai_loading

! The methods. An array of rank (..) may leave out extents of 1: y(n) stands for y(1, n).
module shinai_methods
  use, intrinsic :: iso_c_binding
  use shinai_c, only: shinai_interpolate_options
  use shinai_c, only: raw_interpolate => shinai_interpolate
  use shinai_c, only: raw_interpolate_periodic => shinai_interpolate_periodic
  use shinai_c, only: raw_interpolate_hermite => shinai_interpolate_hermite
  use shinai_c, only: shinai_local_options
  use shinai_c, only: raw_interpolate_local => shinai_interpolate_local
  use shinai_c, only: shinai_smooth_options
  use shinai_c, only: raw_smooth => shinai_smooth
  use shinai_c, only: raw_smooth_to_mean_deviation => shinai_smooth_to_mean_deviation
  use shinai_c, only: raw_smooth_to_tolerance => shinai_smooth_to_tolerance
  use shinai_c, only: raw_smooth_with_lambda => shinai_smooth_with_lambda
  use shinai_c, only: raw_smooth_with_p => shinai_smooth_with_p
  use shinai_c, only: raw_smooth_with_degrees_of_freedom => shinai_smooth_with_degrees_of_freedom
  use shinai_c, only: raw_smooth_auto => shinai_smooth_auto
  use shinai_c, only: shinai_fit_options
  use shinai_c, only: raw_curve_approximate => shinai_curve_approximate
  use shinai_c, only: raw_curve_refit => shinai_curve_refit
  use shinai_c, only: raw_fit => shinai_fit
  use shinai_c, only: raw_fit_to_tolerance => shinai_fit_to_tolerance
  use shinai_c, only: raw_fit_free_knots => shinai_fit_free_knots
  use shinai_c, only: raw_fit_with_knots => shinai_fit_with_knots
  use shinai_c, only: raw_fit_by_insertion => shinai_fit_by_insertion
  use shinai_c, only: shinai_tension_options
  use shinai_c, only: raw_interpolate_tension => shinai_interpolate_tension
  use shinai_c, only: shinai_lspline_options
  use shinai_c, only: raw_interpolate_lspline => shinai_interpolate_lspline
  use shinai_c, only: shinai_varying_options
  use shinai_c, only: raw_interpolate_lspline_varying => shinai_interpolate_lspline_varying
  use shinai_c, only: raw_interpolate_trigonometric => shinai_interpolate_trigonometric
  use shinai_c, only: shinai_nonlinear_options
  use shinai_c, only: raw_interpolate_nonlinear => shinai_interpolate_nonlinear
  use shinai_c, only: shinai_nonlinear_plane_options
  use shinai_c, only: raw_interpolate_nonlinear_plane => shinai_interpolate_nonlinear_plane
  use shinai_c, only: shinai_surface_interpolate_options
  use shinai_c, only: raw_surface_interpolate => shinai_surface_interpolate
  use shinai_c, only: shinai_surface_options
  use shinai_c, only: raw_surface_fit => shinai_surface_fit
  use shinai_c, only: raw_surface_fit_with_knots => shinai_surface_fit_with_knots
  use shinai_c, only: raw_surface_fit_by_insertion => shinai_surface_fit_by_insertion
  use shinai_c, only: raw_surface_fit_free_knots => shinai_surface_fit_free_knots
  use shinai_c, only: raw_surface_fit_with_lines => shinai_surface_fit_with_lines
  use shinai_c, only: raw_surface_fit_curved => shinai_surface_fit_curved
  use shinai_c, only: raw_surface_fit_scattered => shinai_surface_fit_scattered
  use shinai_c, only: raw_surface_fit_scattered_with_knots => shinai_surface_fit_scattered_with_knots
  use shinai_c, only: raw_surface_fit_scattered_by_insertion => shinai_surface_fit_scattered_by_insertion
  use shinai_c, only: raw_surface_fit_scattered_free_knots => shinai_surface_fit_scattered_free_knots
  use shinai_c, only: raw_surface_fit_scattered_with_lines => shinai_surface_fit_scattered_with_lines
  use shinai_c, only: raw_surface_fit_scattered_curved => shinai_surface_fit_scattered_curved
  use shinai_c, only: shinai_scattered_dierckx_options
  use shinai_c, only: raw_surface_fit_scattered_dierckx => shinai_surface_fit_scattered_dierckx
  use shinai_c, only: shinai_sphere_options
  use shinai_c, only: raw_surface_fit_sphere => shinai_surface_fit_sphere
  use shinai_c, only: shinai_patch_options
  use shinai_c, only: raw_surface_loft => shinai_surface_loft
  use shinai_c, only: raw_surface_fit_to_tolerance => shinai_surface_fit_to_tolerance
  use shinai_c, only: raw_surface_fit_cloud => shinai_surface_fit_cloud
  use shinai_c, only: shinai_dierckx_options
  use shinai_c, only: raw_fit_dierckx => shinai_fit_dierckx
  use shinai_c, only: shinai_surface_dierckx_options
  use shinai_c, only: raw_surface_fit_dierckx => shinai_surface_fit_dierckx
  use shinai_arguments
  use shinai_curves
  use shinai_surfaces
  implicit none
  private

  public :: shinai_interpolate
  interface shinai_interpolate
    module procedure make_interpolate
  end interface

  public :: shinai_interpolate_periodic
  interface shinai_interpolate_periodic
    module procedure make_interpolate_periodic
  end interface

  public :: shinai_interpolate_hermite
  interface shinai_interpolate_hermite
    module procedure make_interpolate_hermite
  end interface

  public :: shinai_interpolate_local
  interface shinai_interpolate_local
    module procedure make_interpolate_local
  end interface

  public :: shinai_smooth
  interface shinai_smooth
    module procedure make_smooth
  end interface

  public :: shinai_smooth_to_mean_deviation
  interface shinai_smooth_to_mean_deviation
    module procedure make_smooth_to_mean_deviation
  end interface

  public :: shinai_smooth_to_tolerance
  interface shinai_smooth_to_tolerance
    module procedure make_smooth_to_tolerance
  end interface

  public :: shinai_smooth_with_lambda
  interface shinai_smooth_with_lambda
    module procedure make_smooth_with_lambda
  end interface

  public :: shinai_smooth_with_p
  interface shinai_smooth_with_p
    module procedure make_smooth_with_p
  end interface

  public :: shinai_smooth_with_degrees_of_freedom
  interface shinai_smooth_with_degrees_of_freedom
    module procedure make_smooth_with_degrees_of_freedom
  end interface

  public :: shinai_smooth_auto
  interface shinai_smooth_auto
    module procedure make_smooth_auto
  end interface

  public :: shinai_curve_approximate
  interface shinai_curve_approximate
    module procedure make_curve_approximate
  end interface

  public :: shinai_curve_refit
  interface shinai_curve_refit
    module procedure make_curve_refit
  end interface

  public :: shinai_fit
  interface shinai_fit
    module procedure make_fit
  end interface

  public :: shinai_fit_to_tolerance
  interface shinai_fit_to_tolerance
    module procedure make_fit_to_tolerance
  end interface

  public :: shinai_fit_free_knots
  interface shinai_fit_free_knots
    module procedure make_fit_free_knots
  end interface

  public :: shinai_fit_with_knots
  interface shinai_fit_with_knots
    module procedure make_fit_with_knots
  end interface

  public :: shinai_fit_by_insertion
  interface shinai_fit_by_insertion
    module procedure make_fit_by_insertion
  end interface

  public :: shinai_interpolate_tension
  interface shinai_interpolate_tension
    module procedure make_interpolate_tension
  end interface

  public :: shinai_interpolate_lspline
  interface shinai_interpolate_lspline
    module procedure make_interpolate_lspline
  end interface

  public :: shinai_interpolate_lspline_varying
  interface shinai_interpolate_lspline_varying
    module procedure make_interpolate_lspline_varying
  end interface

  public :: shinai_interpolate_trigonometric
  interface shinai_interpolate_trigonometric
    module procedure make_interpolate_trigonometric
  end interface

  public :: shinai_interpolate_nonlinear
  interface shinai_interpolate_nonlinear
    module procedure make_interpolate_nonlinear
  end interface

  public :: shinai_interpolate_nonlinear_plane
  interface shinai_interpolate_nonlinear_plane
    module procedure make_interpolate_nonlinear_plane
  end interface

  public :: shinai_surface_interpolate
  interface shinai_surface_interpolate
    module procedure make_surface_interpolate
  end interface

  public :: shinai_surface_fit
  interface shinai_surface_fit
    module procedure make_surface_fit
  end interface

  public :: shinai_surface_fit_with_knots
  interface shinai_surface_fit_with_knots
    module procedure make_surface_fit_with_knots
  end interface

  public :: shinai_surface_fit_by_insertion
  interface shinai_surface_fit_by_insertion
    module procedure make_surface_fit_by_insertion
  end interface

  public :: shinai_surface_fit_free_knots
  interface shinai_surface_fit_free_knots
    module procedure make_surface_fit_free_knots
  end interface

  public :: shinai_surface_fit_with_lines
  interface shinai_surface_fit_with_lines
    module procedure make_surface_fit_with_lines
  end interface

  public :: shinai_surface_fit_curved
  interface shinai_surface_fit_curved
    module procedure make_surface_fit_curved
  end interface

  public :: shinai_surface_fit_scattered
  interface shinai_surface_fit_scattered
    module procedure make_surface_fit_scattered
  end interface

  public :: shinai_surface_fit_scattered_with_knots
  interface shinai_surface_fit_scattered_with_knots
    module procedure make_surface_fit_scattered_with_knots
  end interface

  public :: shinai_surface_fit_scattered_by_insertion
  interface shinai_surface_fit_scattered_by_insertion
    module procedure make_surface_fit_scattered_by_insertion
  end interface

  public :: shinai_surface_fit_scattered_free_knots
  interface shinai_surface_fit_scattered_free_knots
    module procedure make_surface_fit_scattered_free_knots
  end interface

  public :: shinai_surface_fit_scattered_with_lines
  interface shinai_surface_fit_scattered_with_lines
    module procedure make_surface_fit_scattered_with_lines
  end interface

  public :: shinai_surface_fit_scattered_curved
  interface shinai_surface_fit_scattered_curved
    module procedure make_surface_fit_scattered_curved
  end interface

  public :: shinai_surface_fit_scattered_dierckx
  interface shinai_surface_fit_scattered_dierckx
    module procedure make_surface_fit_scattered_dierckx
  end interface

  public :: shinai_surface_fit_sphere
  interface shinai_surface_fit_sphere
    module procedure make_surface_fit_sphere
  end interface

  public :: shinai_surface_loft
  interface shinai_surface_loft
    module procedure make_surface_loft
  end interface

  public :: shinai_surface_fit_to_tolerance
  interface shinai_surface_fit_to_tolerance
    module procedure make_surface_fit_to_tolerance
  end interface

  public :: shinai_surface_fit_cloud
  interface shinai_surface_fit_cloud
    module procedure make_surface_fit_cloud
  end interface

  public :: shinai_fit_dierckx
  interface shinai_fit_dierckx
    module procedure make_fit_dierckx
  end interface

  public :: shinai_surface_fit_dierckx
  interface shinai_surface_fit_dierckx
    module procedure make_surface_fit_dierckx
  end interface

contains

  recursive function make_interpolate(x, y, degree, extrapolation, parameterization, start_type, &
        end_type, start_derivatives, end_derivatives, knots, stat, errmsg) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: extrapolation
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: start_type
    integer, intent(in), optional :: end_type
    real(c_double), target, intent(in), optional :: start_derivatives(..)
    real(c_double), target, intent(in), optional :: end_derivatives(..)
    real(c_double), target, intent(in), optional :: knots(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_interpolate_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: start_derivatives_
    type(view), target :: end_derivatives_
    type(view), target :: knots_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('start_derivatives', start_derivatives, [given%dim, any_extent], &
        start_derivatives_)
    call given%take_reals('end_derivatives', end_derivatives, [given%dim, any_extent], &
        end_derivatives_)
    call given%take_reals('knots', knots, [any_extent], knots_)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(start_type)) options%start_type = narrow(start_type)
    if (present(end_type)) options%end_type = narrow(end_type)
    options%start_derivative_count = start_derivatives_%count
    options%start_derivatives = start_derivatives_%address
    options%end_derivative_count = end_derivatives_%count
    options%end_derivatives = end_derivatives_%address
    options%knot_count = knots_%count
    options%knots = knots_%address
    if (given%is_refused(stat, errmsg)) return
    status = raw_interpolate(given%n, given%dim, x_%reals, y_%reals, or_default(degree, 3), &
        options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_interpolate

  recursive function make_interpolate_periodic(x, y, period, degree, extrapolation, &
        parameterization, start_type, end_type, start_derivatives, end_derivatives, knots, stat, &
        errmsg) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    real(c_double), intent(in), optional :: period
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: extrapolation
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: start_type
    integer, intent(in), optional :: end_type
    real(c_double), target, intent(in), optional :: start_derivatives(..)
    real(c_double), target, intent(in), optional :: end_derivatives(..)
    real(c_double), target, intent(in), optional :: knots(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_interpolate_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: start_derivatives_
    type(view), target :: end_derivatives_
    type(view), target :: knots_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('start_derivatives', start_derivatives, [given%dim, any_extent], &
        start_derivatives_)
    call given%take_reals('end_derivatives', end_derivatives, [given%dim, any_extent], &
        end_derivatives_)
    call given%take_reals('knots', knots, [any_extent], knots_)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(start_type)) options%start_type = narrow(start_type)
    if (present(end_type)) options%end_type = narrow(end_type)
    options%start_derivative_count = start_derivatives_%count
    options%start_derivatives = start_derivatives_%address
    options%end_derivative_count = end_derivatives_%count
    options%end_derivatives = end_derivatives_%address
    options%knot_count = knots_%count
    options%knots = knots_%address
    if (given%is_refused(stat, errmsg)) return
    status = raw_interpolate_periodic(given%n, given%dim, x_%reals, y_%reals, or_zero(period), &
        or_default(degree, 3), options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_interpolate_periodic

  recursive function make_interpolate_hermite(x, y, counts, degree, extrapolation, &
        parameterization, start_type, end_type, start_derivatives, end_derivatives, knots, stat, &
        errmsg) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    integer, intent(in) :: counts(:)
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: extrapolation
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: start_type
    integer, intent(in), optional :: end_type
    real(c_double), target, intent(in), optional :: start_derivatives(..)
    real(c_double), target, intent(in), optional :: end_derivatives(..)
    real(c_double), target, intent(in), optional :: knots(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_interpolate_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: counts_
    type(view), target :: start_derivatives_
    type(view), target :: end_derivatives_
    type(view), target :: knots_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y, counts)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_sizes('counts', counts, 0, counts_)
    call given%take_reals('start_derivatives', start_derivatives, [given%dim, any_extent], &
        start_derivatives_)
    call given%take_reals('end_derivatives', end_derivatives, [given%dim, any_extent], &
        end_derivatives_)
    call given%take_reals('knots', knots, [any_extent], knots_)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(start_type)) options%start_type = narrow(start_type)
    if (present(end_type)) options%end_type = narrow(end_type)
    options%start_derivative_count = start_derivatives_%count
    options%start_derivatives = start_derivatives_%address
    options%end_derivative_count = end_derivatives_%count
    options%end_derivatives = end_derivatives_%address
    options%knot_count = knots_%count
    options%knots = knots_%address
    if (given%is_refused(stat, errmsg)) return
    status = raw_interpolate_hermite(given%n, given%dim, x_%reals, y_%reals, counts_%sizes, &
        or_default(degree, 3), options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_interpolate_hermite

  recursive function make_interpolate_local(x, y, rule, extrapolation, parameterization, &
        periodic, period, stat, errmsg) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    integer, intent(in) :: rule
    integer, intent(in), optional :: extrapolation
    integer, intent(in), optional :: parameterization
    logical, intent(in), optional :: periodic
    real(c_double), intent(in), optional :: period
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_local_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(period)) options%period = period
    if (given%is_refused(stat, errmsg)) return
    status = raw_interpolate_local(given%n, given%dim, x_%reals, y_%reals, narrow(rule), options, &
        made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_interpolate_local

  recursive function make_smooth(x, y, s, sigma, start_slope, end_slope, start_value, end_value, &
        period, periodic, parameterization, extrapolation, progress, stat, errmsg, degree, &
        robust) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    real(c_double), intent(in) :: s
    real(c_double), target, intent(in), optional :: sigma(:)
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    real(c_double), target, intent(in), optional :: start_value(..)
    real(c_double), target, intent(in), optional :: end_value(..)
    real(c_double), intent(in), optional :: period
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    procedure(shinai_progress), optional :: progress
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: robust
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_smooth_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: sigma_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: start_value_
    type(view), target :: end_value_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('start_value', start_value, [given%dim], start_value_)
    call given%take_reals('end_value', end_value, [given%dim], end_value_)
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    options%start_value = start_value_%address
    options%end_value = end_value_%address
    if (present(period)) options%period = period
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(degree)) options%degree = narrow(degree)
    if (present(robust)) options%robust = merge(1_c_int32_t, 0_c_int32_t, robust)
    if (given%is_refused(stat, errmsg)) return
    status = raw_smooth(given%n, given%dim, x_%reals, y_%reals, sigma_%reals, s, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_smooth

  recursive function make_smooth_to_mean_deviation(x, y, deviation, sigma, start_slope, &
        end_slope, start_value, end_value, period, periodic, parameterization, extrapolation, &
        progress, stat, errmsg, degree, robust) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    real(c_double), intent(in) :: deviation
    real(c_double), target, intent(in), optional :: sigma(:)
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    real(c_double), target, intent(in), optional :: start_value(..)
    real(c_double), target, intent(in), optional :: end_value(..)
    real(c_double), intent(in), optional :: period
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    procedure(shinai_progress), optional :: progress
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: robust
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_smooth_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: sigma_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: start_value_
    type(view), target :: end_value_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('start_value', start_value, [given%dim], start_value_)
    call given%take_reals('end_value', end_value, [given%dim], end_value_)
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    options%start_value = start_value_%address
    options%end_value = end_value_%address
    if (present(period)) options%period = period
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(degree)) options%degree = narrow(degree)
    if (present(robust)) options%robust = merge(1_c_int32_t, 0_c_int32_t, robust)
    if (given%is_refused(stat, errmsg)) return
    status = raw_smooth_to_mean_deviation(given%n, given%dim, x_%reals, y_%reals, sigma_%reals, &
        deviation, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_smooth_to_mean_deviation

  recursive function make_smooth_to_tolerance(x, y, tolerance, sigma, start_slope, end_slope, &
        start_value, end_value, period, periodic, parameterization, extrapolation, progress, &
        stat, errmsg, degree, robust) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    real(c_double), intent(in) :: tolerance
    real(c_double), target, intent(in), optional :: sigma(:)
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    real(c_double), target, intent(in), optional :: start_value(..)
    real(c_double), target, intent(in), optional :: end_value(..)
    real(c_double), intent(in), optional :: period
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    procedure(shinai_progress), optional :: progress
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: robust
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_smooth_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: sigma_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: start_value_
    type(view), target :: end_value_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('start_value', start_value, [given%dim], start_value_)
    call given%take_reals('end_value', end_value, [given%dim], end_value_)
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    options%start_value = start_value_%address
    options%end_value = end_value_%address
    if (present(period)) options%period = period
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(degree)) options%degree = narrow(degree)
    if (present(robust)) options%robust = merge(1_c_int32_t, 0_c_int32_t, robust)
    if (given%is_refused(stat, errmsg)) return
    status = raw_smooth_to_tolerance(given%n, given%dim, x_%reals, y_%reals, sigma_%reals, &
        tolerance, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_smooth_to_tolerance

  recursive function make_smooth_with_lambda(x, y, lambda, sigma, start_slope, end_slope, &
        start_value, end_value, period, periodic, parameterization, extrapolation, progress, &
        stat, errmsg, degree, robust) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    real(c_double), intent(in) :: lambda
    real(c_double), target, intent(in), optional :: sigma(:)
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    real(c_double), target, intent(in), optional :: start_value(..)
    real(c_double), target, intent(in), optional :: end_value(..)
    real(c_double), intent(in), optional :: period
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    procedure(shinai_progress), optional :: progress
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: robust
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_smooth_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: sigma_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: start_value_
    type(view), target :: end_value_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('start_value', start_value, [given%dim], start_value_)
    call given%take_reals('end_value', end_value, [given%dim], end_value_)
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    options%start_value = start_value_%address
    options%end_value = end_value_%address
    if (present(period)) options%period = period
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(degree)) options%degree = narrow(degree)
    if (present(robust)) options%robust = merge(1_c_int32_t, 0_c_int32_t, robust)
    if (given%is_refused(stat, errmsg)) return
    status = raw_smooth_with_lambda(given%n, given%dim, x_%reals, y_%reals, sigma_%reals, lambda, &
        options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_smooth_with_lambda

  recursive function make_smooth_with_p(x, y, p, sigma, start_slope, end_slope, start_value, &
        end_value, period, periodic, parameterization, extrapolation, progress, stat, errmsg, &
        degree, robust) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    real(c_double), intent(in) :: p
    real(c_double), target, intent(in), optional :: sigma(:)
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    real(c_double), target, intent(in), optional :: start_value(..)
    real(c_double), target, intent(in), optional :: end_value(..)
    real(c_double), intent(in), optional :: period
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    procedure(shinai_progress), optional :: progress
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: robust
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_smooth_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: sigma_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: start_value_
    type(view), target :: end_value_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('start_value', start_value, [given%dim], start_value_)
    call given%take_reals('end_value', end_value, [given%dim], end_value_)
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    options%start_value = start_value_%address
    options%end_value = end_value_%address
    if (present(period)) options%period = period
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(degree)) options%degree = narrow(degree)
    if (present(robust)) options%robust = merge(1_c_int32_t, 0_c_int32_t, robust)
    if (given%is_refused(stat, errmsg)) return
    status = raw_smooth_with_p(given%n, given%dim, x_%reals, y_%reals, sigma_%reals, p, options, &
        made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_smooth_with_p

  recursive function make_smooth_with_degrees_of_freedom(x, y, degrees_of_freedom, sigma, &
        start_slope, end_slope, start_value, end_value, period, periodic, parameterization, &
        extrapolation, progress, stat, errmsg, degree, robust) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    real(c_double), intent(in) :: degrees_of_freedom
    real(c_double), target, intent(in), optional :: sigma(:)
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    real(c_double), target, intent(in), optional :: start_value(..)
    real(c_double), target, intent(in), optional :: end_value(..)
    real(c_double), intent(in), optional :: period
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    procedure(shinai_progress), optional :: progress
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: robust
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_smooth_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: sigma_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: start_value_
    type(view), target :: end_value_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('start_value', start_value, [given%dim], start_value_)
    call given%take_reals('end_value', end_value, [given%dim], end_value_)
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    options%start_value = start_value_%address
    options%end_value = end_value_%address
    if (present(period)) options%period = period
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(degree)) options%degree = narrow(degree)
    if (present(robust)) options%robust = merge(1_c_int32_t, 0_c_int32_t, robust)
    if (given%is_refused(stat, errmsg)) return
    status = raw_smooth_with_degrees_of_freedom(given%n, given%dim, x_%reals, y_%reals, &
        sigma_%reals, degrees_of_freedom, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_smooth_with_degrees_of_freedom

  recursive function make_smooth_auto(x, y, sigma, start_slope, end_slope, start_value, &
        end_value, period, periodic, parameterization, extrapolation, progress, stat, errmsg, &
        degree, robust) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    real(c_double), target, intent(in), optional :: sigma(:)
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    real(c_double), target, intent(in), optional :: start_value(..)
    real(c_double), target, intent(in), optional :: end_value(..)
    real(c_double), intent(in), optional :: period
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    procedure(shinai_progress), optional :: progress
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: robust
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_smooth_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: sigma_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: start_value_
    type(view), target :: end_value_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('start_value', start_value, [given%dim], start_value_)
    call given%take_reals('end_value', end_value, [given%dim], end_value_)
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    options%start_value = start_value_%address
    options%end_value = end_value_%address
    if (present(period)) options%period = period
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(degree)) options%degree = narrow(degree)
    if (present(robust)) options%robust = merge(1_c_int32_t, 0_c_int32_t, robust)
    if (given%is_refused(stat, errmsg)) return
    status = raw_smooth_auto(given%n, given%dim, x_%reals, y_%reals, sigma_%reals, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_smooth_auto

  recursive function make_curve_approximate(dim, f, start, end, tolerance, degree, periodic, &
        parameterization, extrapolation, free_ends, period, start_value, start_tangent, &
        end_value, end_tangent, knots, max_knots, phi, move_below, corners, progress, &
        start_slope, end_slope, stat, errmsg, allow_chance, follow_polygon, corner_angle, shape, &
        robust, lower_bound, upper_bound) result(curve)
    integer, intent(in) :: dim
    procedure(shinai_function) :: f
    real(c_double), intent(in) :: start
    real(c_double), intent(in) :: end
    real(c_double), intent(in) :: tolerance
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    logical, intent(in), optional :: free_ends
    real(c_double), intent(in), optional :: period
    real(c_double), target, intent(in), optional :: start_value(..)
    real(c_double), target, intent(in), optional :: start_tangent(..)
    real(c_double), target, intent(in), optional :: end_value(..)
    real(c_double), target, intent(in), optional :: end_tangent(..)
    real(c_double), target, intent(in), optional :: knots(:)
    integer, intent(in), optional :: max_knots
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    integer, intent(in), optional :: corners(:)
    procedure(shinai_progress), optional :: progress
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    logical, intent(in), optional :: allow_chance
    logical, intent(in), optional :: follow_polygon
    real(c_double), intent(in), optional :: corner_angle
    integer, intent(in), optional :: shape
    logical, intent(in), optional :: robust
    real(c_double), target, intent(in), optional :: lower_bound(..)
    real(c_double), target, intent(in), optional :: upper_bound(..)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_fit_options) :: options
    integer(c_size_t) :: dim_
    type(view), target :: start_value_
    type(view), target :: start_tangent_
    type(view), target :: end_value_
    type(view), target :: end_tangent_
    type(view), target :: knots_
    integer(c_size_t) :: max_knots_
    type(view), target :: phi_
    type(view), target :: corners_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: lower_bound_
    type(view), target :: upper_bound_
    type(c_ptr) :: made
    integer :: status
    given%dim = length(dim)
    call given%take_size('dim', dim, dim_)
    call given%take_reals('start_value', start_value, [given%dim], start_value_)
    call given%take_reals('start_tangent', start_tangent, [given%dim], start_tangent_)
    call given%take_reals('end_value', end_value, [given%dim], end_value_)
    call given%take_reals('end_tangent', end_tangent, [given%dim], end_tangent_)
    call given%take_reals('knots', knots, [any_extent], knots_)
    call given%take_size('max_knots', max_knots, max_knots_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    call given%take_sizes('corners', corners, 1, corners_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('lower_bound', lower_bound, [given%dim], lower_bound_)
    call given%take_reals('upper_bound', upper_bound, [given%dim], upper_bound_)
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(free_ends)) options%free_ends = merge(1_c_int32_t, 0_c_int32_t, free_ends)
    if (present(period)) options%period = period
    options%start_value = start_value_%address
    options%start_tangent = start_tangent_%address
    options%end_value = end_value_%address
    options%end_tangent = end_tangent_%address
    options%knot_count = knots_%count
    options%knots = knots_%address
    options%max_knots = max_knots_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    options%corner_count = corners_%count
    options%corners = corners_%address
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    if (present(allow_chance)) options%allow_chance = merge(1_c_int32_t, 0_c_int32_t, allow_chance)
    if (present(follow_polygon)) options%follow_polygon = merge(1_c_int32_t, 0_c_int32_t, &
        follow_polygon)
    if (present(corner_angle)) options%corner_angle = corner_angle
    if (present(shape)) options%shape = narrow(shape)
    if (present(robust)) options%robust = merge(1_c_int32_t, 0_c_int32_t, robust)
    options%lower_bound = lower_bound_%address
    options%upper_bound = upper_bound_%address
    if (given%is_refused(stat, errmsg)) return
    status = raw_curve_approximate(dim_, given%relay_function(f, given%dim), c_loc(given), start, &
        end, or_default(degree, 3), tolerance, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_curve_approximate

  recursive function make_curve_refit(original, tolerance, degree, periodic, parameterization, &
        extrapolation, free_ends, period, start_value, start_tangent, end_value, end_tangent, &
        knots, max_knots, phi, move_below, corners, progress, start_slope, end_slope, stat, &
        errmsg, allow_chance, follow_polygon, corner_angle, shape, robust, lower_bound, &
        upper_bound) result(curve)
    type(shinai_curve), target, intent(in) :: original
    real(c_double), intent(in) :: tolerance
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    logical, intent(in), optional :: free_ends
    real(c_double), intent(in), optional :: period
    real(c_double), target, intent(in), optional :: start_value(..)
    real(c_double), target, intent(in), optional :: start_tangent(..)
    real(c_double), target, intent(in), optional :: end_value(..)
    real(c_double), target, intent(in), optional :: end_tangent(..)
    real(c_double), target, intent(in), optional :: knots(:)
    integer, intent(in), optional :: max_knots
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    integer, intent(in), optional :: corners(:)
    procedure(shinai_progress), optional :: progress
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    logical, intent(in), optional :: allow_chance
    logical, intent(in), optional :: follow_polygon
    real(c_double), intent(in), optional :: corner_angle
    integer, intent(in), optional :: shape
    logical, intent(in), optional :: robust
    real(c_double), target, intent(in), optional :: lower_bound(..)
    real(c_double), target, intent(in), optional :: upper_bound(..)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_fit_options) :: options
    type(view), target :: start_value_
    type(view), target :: start_tangent_
    type(view), target :: end_value_
    type(view), target :: end_tangent_
    type(view), target :: knots_
    integer(c_size_t) :: max_knots_
    type(view), target :: phi_
    type(view), target :: corners_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: lower_bound_
    type(view), target :: upper_bound_
    type(c_ptr) :: made
    integer :: status
    given%dim = length(original%dim())
    call given%take_reals('start_value', start_value, [given%dim], start_value_)
    call given%take_reals('start_tangent', start_tangent, [given%dim], start_tangent_)
    call given%take_reals('end_value', end_value, [given%dim], end_value_)
    call given%take_reals('end_tangent', end_tangent, [given%dim], end_tangent_)
    call given%take_reals('knots', knots, [any_extent], knots_)
    call given%take_size('max_knots', max_knots, max_knots_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    call given%take_sizes('corners', corners, 1, corners_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('lower_bound', lower_bound, [given%dim], lower_bound_)
    call given%take_reals('upper_bound', upper_bound, [given%dim], upper_bound_)
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(free_ends)) options%free_ends = merge(1_c_int32_t, 0_c_int32_t, free_ends)
    if (present(period)) options%period = period
    options%start_value = start_value_%address
    options%start_tangent = start_tangent_%address
    options%end_value = end_value_%address
    options%end_tangent = end_tangent_%address
    options%knot_count = knots_%count
    options%knots = knots_%address
    options%max_knots = max_knots_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    options%corner_count = corners_%count
    options%corners = corners_%address
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    if (present(allow_chance)) options%allow_chance = merge(1_c_int32_t, 0_c_int32_t, allow_chance)
    if (present(follow_polygon)) options%follow_polygon = merge(1_c_int32_t, 0_c_int32_t, &
        follow_polygon)
    if (present(corner_angle)) options%corner_angle = corner_angle
    if (present(shape)) options%shape = narrow(shape)
    if (present(robust)) options%robust = merge(1_c_int32_t, 0_c_int32_t, robust)
    options%lower_bound = lower_bound_%address
    options%upper_bound = upper_bound_%address
    if (given%is_refused(stat, errmsg)) return
    status = raw_curve_refit(lent(original), or_default(degree, 3), tolerance, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_curve_refit

  recursive function make_fit(x, y, sigma, degree, periodic, parameterization, extrapolation, &
        free_ends, period, start_value, start_tangent, end_value, end_tangent, knots, max_knots, &
        phi, move_below, corners, progress, start_slope, end_slope, stat, errmsg, allow_chance, &
        follow_polygon, corner_angle, shape, robust, lower_bound, upper_bound) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    real(c_double), target, intent(in), optional :: sigma(:)
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    logical, intent(in), optional :: free_ends
    real(c_double), intent(in), optional :: period
    real(c_double), target, intent(in), optional :: start_value(..)
    real(c_double), target, intent(in), optional :: start_tangent(..)
    real(c_double), target, intent(in), optional :: end_value(..)
    real(c_double), target, intent(in), optional :: end_tangent(..)
    real(c_double), target, intent(in), optional :: knots(:)
    integer, intent(in), optional :: max_knots
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    integer, intent(in), optional :: corners(:)
    procedure(shinai_progress), optional :: progress
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    logical, intent(in), optional :: allow_chance
    logical, intent(in), optional :: follow_polygon
    real(c_double), intent(in), optional :: corner_angle
    integer, intent(in), optional :: shape
    logical, intent(in), optional :: robust
    real(c_double), target, intent(in), optional :: lower_bound(..)
    real(c_double), target, intent(in), optional :: upper_bound(..)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_fit_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: sigma_
    type(view), target :: start_value_
    type(view), target :: start_tangent_
    type(view), target :: end_value_
    type(view), target :: end_tangent_
    type(view), target :: knots_
    integer(c_size_t) :: max_knots_
    type(view), target :: phi_
    type(view), target :: corners_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: lower_bound_
    type(view), target :: upper_bound_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('start_value', start_value, [given%dim], start_value_)
    call given%take_reals('start_tangent', start_tangent, [given%dim], start_tangent_)
    call given%take_reals('end_value', end_value, [given%dim], end_value_)
    call given%take_reals('end_tangent', end_tangent, [given%dim], end_tangent_)
    call given%take_reals('knots', knots, [any_extent], knots_)
    call given%take_size('max_knots', max_knots, max_knots_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    call given%take_sizes('corners', corners, 1, corners_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('lower_bound', lower_bound, [given%dim], lower_bound_)
    call given%take_reals('upper_bound', upper_bound, [given%dim], upper_bound_)
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(free_ends)) options%free_ends = merge(1_c_int32_t, 0_c_int32_t, free_ends)
    if (present(period)) options%period = period
    options%start_value = start_value_%address
    options%start_tangent = start_tangent_%address
    options%end_value = end_value_%address
    options%end_tangent = end_tangent_%address
    options%knot_count = knots_%count
    options%knots = knots_%address
    options%max_knots = max_knots_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    options%corner_count = corners_%count
    options%corners = corners_%address
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    if (present(allow_chance)) options%allow_chance = merge(1_c_int32_t, 0_c_int32_t, allow_chance)
    if (present(follow_polygon)) options%follow_polygon = merge(1_c_int32_t, 0_c_int32_t, &
        follow_polygon)
    if (present(corner_angle)) options%corner_angle = corner_angle
    if (present(shape)) options%shape = narrow(shape)
    if (present(robust)) options%robust = merge(1_c_int32_t, 0_c_int32_t, robust)
    options%lower_bound = lower_bound_%address
    options%upper_bound = upper_bound_%address
    if (given%is_refused(stat, errmsg)) return
    status = raw_fit(given%n, given%dim, x_%reals, y_%reals, sigma_%reals, or_default(degree, 3), &
        options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_fit

  recursive function make_fit_to_tolerance(x, y, tolerance, degree, periodic, parameterization, &
        extrapolation, free_ends, period, start_value, start_tangent, end_value, end_tangent, &
        knots, max_knots, phi, move_below, corners, progress, start_slope, end_slope, stat, &
        errmsg, allow_chance, follow_polygon, corner_angle, shape, robust, lower_bound, &
        upper_bound) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    real(c_double), intent(in) :: tolerance
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    logical, intent(in), optional :: free_ends
    real(c_double), intent(in), optional :: period
    real(c_double), target, intent(in), optional :: start_value(..)
    real(c_double), target, intent(in), optional :: start_tangent(..)
    real(c_double), target, intent(in), optional :: end_value(..)
    real(c_double), target, intent(in), optional :: end_tangent(..)
    real(c_double), target, intent(in), optional :: knots(:)
    integer, intent(in), optional :: max_knots
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    integer, intent(in), optional :: corners(:)
    procedure(shinai_progress), optional :: progress
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    logical, intent(in), optional :: allow_chance
    logical, intent(in), optional :: follow_polygon
    real(c_double), intent(in), optional :: corner_angle
    integer, intent(in), optional :: shape
    logical, intent(in), optional :: robust
    real(c_double), target, intent(in), optional :: lower_bound(..)
    real(c_double), target, intent(in), optional :: upper_bound(..)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_fit_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: start_value_
    type(view), target :: start_tangent_
    type(view), target :: end_value_
    type(view), target :: end_tangent_
    type(view), target :: knots_
    integer(c_size_t) :: max_knots_
    type(view), target :: phi_
    type(view), target :: corners_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: lower_bound_
    type(view), target :: upper_bound_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('start_value', start_value, [given%dim], start_value_)
    call given%take_reals('start_tangent', start_tangent, [given%dim], start_tangent_)
    call given%take_reals('end_value', end_value, [given%dim], end_value_)
    call given%take_reals('end_tangent', end_tangent, [given%dim], end_tangent_)
    call given%take_reals('knots', knots, [any_extent], knots_)
    call given%take_size('max_knots', max_knots, max_knots_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    call given%take_sizes('corners', corners, 1, corners_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('lower_bound', lower_bound, [given%dim], lower_bound_)
    call given%take_reals('upper_bound', upper_bound, [given%dim], upper_bound_)
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(free_ends)) options%free_ends = merge(1_c_int32_t, 0_c_int32_t, free_ends)
    if (present(period)) options%period = period
    options%start_value = start_value_%address
    options%start_tangent = start_tangent_%address
    options%end_value = end_value_%address
    options%end_tangent = end_tangent_%address
    options%knot_count = knots_%count
    options%knots = knots_%address
    options%max_knots = max_knots_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    options%corner_count = corners_%count
    options%corners = corners_%address
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    if (present(allow_chance)) options%allow_chance = merge(1_c_int32_t, 0_c_int32_t, allow_chance)
    if (present(follow_polygon)) options%follow_polygon = merge(1_c_int32_t, 0_c_int32_t, &
        follow_polygon)
    if (present(corner_angle)) options%corner_angle = corner_angle
    if (present(shape)) options%shape = narrow(shape)
    if (present(robust)) options%robust = merge(1_c_int32_t, 0_c_int32_t, robust)
    options%lower_bound = lower_bound_%address
    options%upper_bound = upper_bound_%address
    if (given%is_refused(stat, errmsg)) return
    status = raw_fit_to_tolerance(given%n, given%dim, x_%reals, y_%reals, or_default(degree, 3), &
        tolerance, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_fit_to_tolerance

  recursive function make_fit_free_knots(x, y, knot_count, sigma, degree, periodic, &
        parameterization, extrapolation, free_ends, period, start_value, start_tangent, &
        end_value, end_tangent, knots, max_knots, phi, move_below, corners, progress, &
        start_slope, end_slope, stat, errmsg, allow_chance, follow_polygon, corner_angle, shape, &
        robust, lower_bound, upper_bound) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    integer, intent(in) :: knot_count
    real(c_double), target, intent(in), optional :: sigma(:)
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    logical, intent(in), optional :: free_ends
    real(c_double), intent(in), optional :: period
    real(c_double), target, intent(in), optional :: start_value(..)
    real(c_double), target, intent(in), optional :: start_tangent(..)
    real(c_double), target, intent(in), optional :: end_value(..)
    real(c_double), target, intent(in), optional :: end_tangent(..)
    real(c_double), target, intent(in), optional :: knots(:)
    integer, intent(in), optional :: max_knots
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    integer, intent(in), optional :: corners(:)
    procedure(shinai_progress), optional :: progress
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    logical, intent(in), optional :: allow_chance
    logical, intent(in), optional :: follow_polygon
    real(c_double), intent(in), optional :: corner_angle
    integer, intent(in), optional :: shape
    logical, intent(in), optional :: robust
    real(c_double), target, intent(in), optional :: lower_bound(..)
    real(c_double), target, intent(in), optional :: upper_bound(..)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_fit_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    integer(c_size_t) :: knot_count_
    type(view), target :: sigma_
    type(view), target :: start_value_
    type(view), target :: start_tangent_
    type(view), target :: end_value_
    type(view), target :: end_tangent_
    type(view), target :: knots_
    integer(c_size_t) :: max_knots_
    type(view), target :: phi_
    type(view), target :: corners_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: lower_bound_
    type(view), target :: upper_bound_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_size('knot_count', knot_count, knot_count_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('start_value', start_value, [given%dim], start_value_)
    call given%take_reals('start_tangent', start_tangent, [given%dim], start_tangent_)
    call given%take_reals('end_value', end_value, [given%dim], end_value_)
    call given%take_reals('end_tangent', end_tangent, [given%dim], end_tangent_)
    call given%take_reals('knots', knots, [any_extent], knots_)
    call given%take_size('max_knots', max_knots, max_knots_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    call given%take_sizes('corners', corners, 1, corners_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('lower_bound', lower_bound, [given%dim], lower_bound_)
    call given%take_reals('upper_bound', upper_bound, [given%dim], upper_bound_)
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(free_ends)) options%free_ends = merge(1_c_int32_t, 0_c_int32_t, free_ends)
    if (present(period)) options%period = period
    options%start_value = start_value_%address
    options%start_tangent = start_tangent_%address
    options%end_value = end_value_%address
    options%end_tangent = end_tangent_%address
    options%knot_count = knots_%count
    options%knots = knots_%address
    options%max_knots = max_knots_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    options%corner_count = corners_%count
    options%corners = corners_%address
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    if (present(allow_chance)) options%allow_chance = merge(1_c_int32_t, 0_c_int32_t, allow_chance)
    if (present(follow_polygon)) options%follow_polygon = merge(1_c_int32_t, 0_c_int32_t, &
        follow_polygon)
    if (present(corner_angle)) options%corner_angle = corner_angle
    if (present(shape)) options%shape = narrow(shape)
    if (present(robust)) options%robust = merge(1_c_int32_t, 0_c_int32_t, robust)
    options%lower_bound = lower_bound_%address
    options%upper_bound = upper_bound_%address
    if (given%is_refused(stat, errmsg)) return
    status = raw_fit_free_knots(given%n, given%dim, x_%reals, y_%reals, sigma_%reals, &
        or_default(degree, 3), knot_count_, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_fit_free_knots

  recursive function make_fit_with_knots(x, y, knots, sigma, degree, periodic, parameterization, &
        extrapolation, free_ends, period, start_value, start_tangent, end_value, end_tangent, &
        max_knots, phi, move_below, corners, progress, start_slope, end_slope, stat, errmsg, &
        allow_chance, follow_polygon, corner_angle, shape, robust, lower_bound, upper_bound) &
        result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    real(c_double), target, intent(in) :: knots(:)
    real(c_double), target, intent(in), optional :: sigma(:)
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    logical, intent(in), optional :: free_ends
    real(c_double), intent(in), optional :: period
    real(c_double), target, intent(in), optional :: start_value(..)
    real(c_double), target, intent(in), optional :: start_tangent(..)
    real(c_double), target, intent(in), optional :: end_value(..)
    real(c_double), target, intent(in), optional :: end_tangent(..)
    integer, intent(in), optional :: max_knots
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    integer, intent(in), optional :: corners(:)
    procedure(shinai_progress), optional :: progress
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    logical, intent(in), optional :: allow_chance
    logical, intent(in), optional :: follow_polygon
    real(c_double), intent(in), optional :: corner_angle
    integer, intent(in), optional :: shape
    logical, intent(in), optional :: robust
    real(c_double), target, intent(in), optional :: lower_bound(..)
    real(c_double), target, intent(in), optional :: upper_bound(..)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_fit_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: knots_
    type(view), target :: sigma_
    type(view), target :: start_value_
    type(view), target :: start_tangent_
    type(view), target :: end_value_
    type(view), target :: end_tangent_
    integer(c_size_t) :: max_knots_
    type(view), target :: phi_
    type(view), target :: corners_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: lower_bound_
    type(view), target :: upper_bound_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('knots', knots, [any_extent], knots_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('start_value', start_value, [given%dim], start_value_)
    call given%take_reals('start_tangent', start_tangent, [given%dim], start_tangent_)
    call given%take_reals('end_value', end_value, [given%dim], end_value_)
    call given%take_reals('end_tangent', end_tangent, [given%dim], end_tangent_)
    call given%take_size('max_knots', max_knots, max_knots_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    call given%take_sizes('corners', corners, 1, corners_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('lower_bound', lower_bound, [given%dim], lower_bound_)
    call given%take_reals('upper_bound', upper_bound, [given%dim], upper_bound_)
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(free_ends)) options%free_ends = merge(1_c_int32_t, 0_c_int32_t, free_ends)
    if (present(period)) options%period = period
    options%start_value = start_value_%address
    options%start_tangent = start_tangent_%address
    options%end_value = end_value_%address
    options%end_tangent = end_tangent_%address
    options%max_knots = max_knots_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    options%corner_count = corners_%count
    options%corners = corners_%address
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    if (present(allow_chance)) options%allow_chance = merge(1_c_int32_t, 0_c_int32_t, allow_chance)
    if (present(follow_polygon)) options%follow_polygon = merge(1_c_int32_t, 0_c_int32_t, &
        follow_polygon)
    if (present(corner_angle)) options%corner_angle = corner_angle
    if (present(shape)) options%shape = narrow(shape)
    if (present(robust)) options%robust = merge(1_c_int32_t, 0_c_int32_t, robust)
    options%lower_bound = lower_bound_%address
    options%upper_bound = upper_bound_%address
    if (given%is_refused(stat, errmsg)) return
    status = raw_fit_with_knots(given%n, given%dim, x_%reals, y_%reals, sigma_%reals, &
        or_default(degree, 3), knots_%count, knots_%reals, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_fit_with_knots

  recursive function make_fit_by_insertion(x, y, sigma, degree, periodic, parameterization, &
        extrapolation, free_ends, period, start_value, start_tangent, end_value, end_tangent, &
        knots, max_knots, phi, move_below, corners, progress, start_slope, end_slope, stat, &
        errmsg, allow_chance, follow_polygon, corner_angle, shape, robust, lower_bound, &
        upper_bound) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    real(c_double), target, intent(in), optional :: sigma(:)
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    logical, intent(in), optional :: free_ends
    real(c_double), intent(in), optional :: period
    real(c_double), target, intent(in), optional :: start_value(..)
    real(c_double), target, intent(in), optional :: start_tangent(..)
    real(c_double), target, intent(in), optional :: end_value(..)
    real(c_double), target, intent(in), optional :: end_tangent(..)
    real(c_double), target, intent(in), optional :: knots(:)
    integer, intent(in), optional :: max_knots
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    integer, intent(in), optional :: corners(:)
    procedure(shinai_progress), optional :: progress
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    logical, intent(in), optional :: allow_chance
    logical, intent(in), optional :: follow_polygon
    real(c_double), intent(in), optional :: corner_angle
    integer, intent(in), optional :: shape
    logical, intent(in), optional :: robust
    real(c_double), target, intent(in), optional :: lower_bound(..)
    real(c_double), target, intent(in), optional :: upper_bound(..)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_fit_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: sigma_
    type(view), target :: start_value_
    type(view), target :: start_tangent_
    type(view), target :: end_value_
    type(view), target :: end_tangent_
    type(view), target :: knots_
    integer(c_size_t) :: max_knots_
    type(view), target :: phi_
    type(view), target :: corners_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: lower_bound_
    type(view), target :: upper_bound_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('start_value', start_value, [given%dim], start_value_)
    call given%take_reals('start_tangent', start_tangent, [given%dim], start_tangent_)
    call given%take_reals('end_value', end_value, [given%dim], end_value_)
    call given%take_reals('end_tangent', end_tangent, [given%dim], end_tangent_)
    call given%take_reals('knots', knots, [any_extent], knots_)
    call given%take_size('max_knots', max_knots, max_knots_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    call given%take_sizes('corners', corners, 1, corners_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('lower_bound', lower_bound, [given%dim], lower_bound_)
    call given%take_reals('upper_bound', upper_bound, [given%dim], upper_bound_)
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(free_ends)) options%free_ends = merge(1_c_int32_t, 0_c_int32_t, free_ends)
    if (present(period)) options%period = period
    options%start_value = start_value_%address
    options%start_tangent = start_tangent_%address
    options%end_value = end_value_%address
    options%end_tangent = end_tangent_%address
    options%knot_count = knots_%count
    options%knots = knots_%address
    options%max_knots = max_knots_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    options%corner_count = corners_%count
    options%corners = corners_%address
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    if (present(allow_chance)) options%allow_chance = merge(1_c_int32_t, 0_c_int32_t, allow_chance)
    if (present(follow_polygon)) options%follow_polygon = merge(1_c_int32_t, 0_c_int32_t, &
        follow_polygon)
    if (present(corner_angle)) options%corner_angle = corner_angle
    if (present(shape)) options%shape = narrow(shape)
    if (present(robust)) options%robust = merge(1_c_int32_t, 0_c_int32_t, robust)
    options%lower_bound = lower_bound_%address
    options%upper_bound = upper_bound_%address
    if (given%is_refused(stat, errmsg)) return
    status = raw_fit_by_insertion(given%n, given%dim, x_%reals, y_%reals, sigma_%reals, &
        or_default(degree, 3), options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_fit_by_insertion

  recursive function make_interpolate_tension(x, y, tension, keep, periodic, parameterization, &
        extrapolation, period, start_slope, end_slope, tensions, stat, errmsg) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    real(c_double), intent(in) :: tension
    integer, intent(in), optional :: keep
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    real(c_double), intent(in), optional :: period
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    real(c_double), target, intent(in), optional :: tensions(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_tension_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(view), target :: tensions_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    call given%take_reals('tensions', tensions, [any_extent], tensions_)
    if (present(keep)) options%keep = narrow(keep)
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(period)) options%period = period
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    options%tension_count = tensions_%count
    options%tensions = tensions_%address
    if (given%is_refused(stat, errmsg)) return
    status = raw_interpolate_tension(given%n, given%dim, x_%reals, y_%reals, tension, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_interpolate_tension

  recursive function make_interpolate_lspline(x, y, roots, periodic, parameterization, &
        extrapolation, period, counts, start_derivatives, end_derivatives, stat, errmsg) &
        result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    complex(c_double), intent(in) :: roots(:)
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    real(c_double), intent(in), optional :: period
    integer, intent(in), optional :: counts(:)
    real(c_double), target, intent(in), optional :: start_derivatives(..)
    real(c_double), target, intent(in), optional :: end_derivatives(..)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_lspline_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: roots_
    type(view), target :: counts_
    type(view), target :: start_derivatives_
    type(view), target :: end_derivatives_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y, counts)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_roots('roots', roots, roots_)
    call given%take_sizes('counts', counts, 0, counts_)
    call given%take_reals('start_derivatives', start_derivatives, [given%dim, any_extent], &
        start_derivatives_)
    call given%take_reals('end_derivatives', end_derivatives, [given%dim, any_extent], &
        end_derivatives_)
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(period)) options%period = period
    options%counts = counts_%address
    options%start_derivative_count = start_derivatives_%count
    options%start_derivatives = start_derivatives_%address
    options%end_derivative_count = end_derivatives_%count
    options%end_derivatives = end_derivatives_%address
    if (given%is_refused(stat, errmsg)) return
    status = raw_interpolate_lspline(given%n, given%dim, x_%reals, y_%reals, int(roots_%count, &
        c_int), roots_%reals, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_interpolate_lspline

  recursive function make_interpolate_lspline_varying(x, y, order, coefficients, periodic, &
        parameterization, extrapolation, period, counts, start_derivatives, end_derivatives, &
        accuracy, stat, errmsg) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    integer, intent(in) :: order
    procedure(shinai_function) :: coefficients
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    real(c_double), intent(in), optional :: period
    integer, intent(in), optional :: counts(:)
    real(c_double), target, intent(in), optional :: start_derivatives(..)
    real(c_double), target, intent(in), optional :: end_derivatives(..)
    real(c_double), intent(in), optional :: accuracy
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_varying_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: counts_
    type(view), target :: start_derivatives_
    type(view), target :: end_derivatives_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y, counts)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_sizes('counts', counts, 0, counts_)
    call given%take_reals('start_derivatives', start_derivatives, [given%dim, any_extent], &
        start_derivatives_)
    call given%take_reals('end_derivatives', end_derivatives, [given%dim, any_extent], &
        end_derivatives_)
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(period)) options%period = period
    options%counts = counts_%address
    options%start_derivative_count = start_derivatives_%count
    options%start_derivatives = start_derivatives_%address
    options%end_derivative_count = end_derivatives_%count
    options%end_derivatives = end_derivatives_%address
    if (present(accuracy)) options%accuracy = accuracy
    if (given%is_refused(stat, errmsg)) return
    status = raw_interpolate_lspline_varying(given%n, given%dim, x_%reals, y_%reals, &
        narrow(order), given%relay_function(coefficients, length(order) + 1), c_loc(given), &
        options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_interpolate_lspline_varying

  recursive function make_interpolate_trigonometric(x, y, order, frequency, periodic, &
        parameterization, extrapolation, period, counts, start_derivatives, end_derivatives, &
        stat, errmsg) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    integer, intent(in) :: order
    real(c_double), intent(in) :: frequency
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    real(c_double), intent(in), optional :: period
    integer, intent(in), optional :: counts(:)
    real(c_double), target, intent(in), optional :: start_derivatives(..)
    real(c_double), target, intent(in), optional :: end_derivatives(..)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_lspline_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: counts_
    type(view), target :: start_derivatives_
    type(view), target :: end_derivatives_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y, counts)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_sizes('counts', counts, 0, counts_)
    call given%take_reals('start_derivatives', start_derivatives, [given%dim, any_extent], &
        start_derivatives_)
    call given%take_reals('end_derivatives', end_derivatives, [given%dim, any_extent], &
        end_derivatives_)
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(period)) options%period = period
    options%counts = counts_%address
    options%start_derivative_count = start_derivatives_%count
    options%start_derivatives = start_derivatives_%address
    options%end_derivative_count = end_derivatives_%count
    options%end_derivatives = end_derivatives_%address
    if (given%is_refused(stat, errmsg)) return
    status = raw_interpolate_trigonometric(given%n, given%dim, x_%reals, y_%reals, narrow(order), &
        frequency, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_interpolate_trigonometric

  recursive function make_interpolate_nonlinear(x, y, extrapolation, accuracy, start_slope, &
        end_slope, progress, stat, errmsg) result(curve)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(..)
    integer, intent(in), optional :: extrapolation
    real(c_double), intent(in), optional :: accuracy
    real(c_double), target, intent(in), optional :: start_slope(..)
    real(c_double), target, intent(in), optional :: end_slope(..)
    procedure(shinai_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_nonlinear_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: start_slope_
    type(view), target :: end_slope_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%require_dim(1)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('start_slope', start_slope, [given%dim], start_slope_)
    call given%take_reals('end_slope', end_slope, [given%dim], end_slope_)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(accuracy)) options%accuracy = accuracy
    options%start_slope = start_slope_%address
    options%end_slope = end_slope_%address
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (given%is_refused(stat, errmsg)) return
    status = raw_interpolate_nonlinear(given%n, x_%reals, y_%reals, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_interpolate_nonlinear

  recursive function make_interpolate_nonlinear_plane(y, extrapolation, periodic, accuracy, &
        start_direction, end_direction, progress, stat, errmsg) result(curve)
    real(c_double), target, intent(in) :: y(..)
    integer, intent(in), optional :: extrapolation
    logical, intent(in), optional :: periodic
    real(c_double), intent(in), optional :: accuracy
    real(c_double), target, intent(in), optional :: start_direction(..)
    real(c_double), target, intent(in), optional :: end_direction(..)
    procedure(shinai_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_nonlinear_plane_options) :: options
    type(view), target :: y_
    type(view), target :: start_direction_
    type(view), target :: end_direction_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%require_dim(2)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('start_direction', start_direction, [given%dim], start_direction_)
    call given%take_reals('end_direction', end_direction, [given%dim], end_direction_)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(accuracy)) options%accuracy = accuracy
    options%start_direction = start_direction_%address
    options%end_direction = end_direction_%address
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (given%is_refused(stat, errmsg)) return
    status = raw_interpolate_nonlinear_plane(given%n, y_%reals, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_interpolate_nonlinear_plane

  recursive function make_surface_interpolate(x, y, z, degree, y_degree, x_extrapolation, &
        y_extrapolation, x_start_type, x_end_type, y_start_type, y_end_type, x_start_derivatives, &
        x_end_derivatives, y_start_derivatives, y_end_derivatives, corner_derivatives, x_period, &
        y_period, x_knots, y_knots, mask, stat, errmsg) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    integer, intent(in), optional :: x_start_type
    integer, intent(in), optional :: x_end_type
    integer, intent(in), optional :: y_start_type
    integer, intent(in), optional :: y_end_type
    real(c_double), target, intent(in), optional :: x_start_derivatives(..)
    real(c_double), target, intent(in), optional :: x_end_derivatives(..)
    real(c_double), target, intent(in), optional :: y_start_derivatives(..)
    real(c_double), target, intent(in), optional :: y_end_derivatives(..)
    real(c_double), target, intent(in), optional :: corner_derivatives(..)
    real(c_double), intent(in), optional :: x_period
    real(c_double), intent(in), optional :: y_period
    real(c_double), target, intent(in), optional :: x_knots(:)
    real(c_double), target, intent(in), optional :: y_knots(:)
    logical, intent(in), optional :: mask(..)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_surface_interpolate_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    type(view), target :: x_start_derivatives_
    type(view), target :: x_end_derivatives_
    type(view), target :: y_start_derivatives_
    type(view), target :: y_end_derivatives_
    type(view), target :: corner_derivatives_
    type(view), target :: x_knots_
    type(view), target :: y_knots_
    type(view), target :: mask_
    type(c_ptr) :: made
    integer :: status
    call given%measure_grid(x, y, z)
    call given%measure_orders(or_default(degree, 3), y_degree)
    call given%take_reals('x', x, [given%nx], x_)
    call given%take_reals('y', y, [given%ny], y_)
    call given%take_grid('z', z, [given%dim, given%nx, given%ny], z_)
    call given%take_reals('x_start_derivatives', x_start_derivatives, [given%dim, given%ny, &
        given%x_orders], x_start_derivatives_)
    call given%take_reals('x_end_derivatives', x_end_derivatives, [given%dim, given%ny, &
        given%x_orders], x_end_derivatives_)
    call given%take_reals('y_start_derivatives', y_start_derivatives, [given%dim, given%nx, &
        given%y_orders], y_start_derivatives_)
    call given%take_reals('y_end_derivatives', y_end_derivatives, [given%dim, given%nx, &
        given%y_orders], y_end_derivatives_)
    call given%take_reals('corner_derivatives', corner_derivatives, [given%dim, given%y_orders, &
        given%x_orders, length(4)], corner_derivatives_)
    call given%take_reals('x_knots', x_knots, [any_extent], x_knots_)
    call given%take_reals('y_knots', y_knots, [any_extent], y_knots_)
    call given%take_mask('mask', mask, [given%nx, given%ny], mask_)
    options%dim = given%dim
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    if (present(x_start_type)) options%x_start_type = narrow(x_start_type)
    if (present(x_end_type)) options%x_end_type = narrow(x_end_type)
    if (present(y_start_type)) options%y_start_type = narrow(y_start_type)
    if (present(y_end_type)) options%y_end_type = narrow(y_end_type)
    options%x_start_derivatives = x_start_derivatives_%address
    options%x_end_derivatives = x_end_derivatives_%address
    options%y_start_derivatives = y_start_derivatives_%address
    options%y_end_derivatives = y_end_derivatives_%address
    options%corner_derivatives = corner_derivatives_%address
    if (present(x_period)) options%x_period = x_period
    if (present(y_period)) options%y_period = y_period
    options%x_knot_count = x_knots_%count
    options%x_knots = x_knots_%address
    options%y_knot_count = y_knots_%count
    options%y_knots = y_knots_%address
    options%mask = mask_%address
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_interpolate(given%nx, x_%reals, given%ny, y_%reals, z_%reals, &
        or_default(degree, 3), options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_interpolate

  recursive function make_surface_fit(x, y, z, sigma, degree, y_degree, span_score, &
        x_extrapolation, y_extrapolation, x_sigma, y_sigma, cell_sigma, mask, domain, x_knots, &
        y_knots, max_parameters, phi, move_below, progress, stat, errmsg, x_periodic, y_periodic, &
        x_period, y_period) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    real(c_double), intent(in) :: sigma
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    integer, intent(in), optional :: span_score
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    real(c_double), target, intent(in), optional :: x_sigma(:)
    real(c_double), target, intent(in), optional :: y_sigma(:)
    real(c_double), target, intent(in), optional :: cell_sigma(..)
    logical, intent(in), optional :: mask(..)
    real(c_double), target, intent(in), optional :: domain(:)
    real(c_double), target, intent(in), optional :: x_knots(:)
    real(c_double), target, intent(in), optional :: y_knots(:)
    integer, intent(in), optional :: max_parameters
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    procedure(shinai_progress), optional :: progress
    logical, intent(in), optional :: x_periodic
    logical, intent(in), optional :: y_periodic
    real(c_double), intent(in), optional :: x_period
    real(c_double), intent(in), optional :: y_period
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_surface_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    type(view), target :: x_sigma_
    type(view), target :: y_sigma_
    type(view), target :: cell_sigma_
    type(view), target :: mask_
    type(view), target :: domain_
    type(view), target :: x_knots_
    type(view), target :: y_knots_
    integer(c_size_t) :: max_parameters_
    type(view), target :: phi_
    type(c_ptr) :: made
    integer :: status
    call given%measure_grid(x, y, z)
    call given%take_reals('x', x, [given%nx], x_)
    call given%take_reals('y', y, [given%ny], y_)
    call given%take_grid('z', z, [given%dim, given%nx, given%ny], z_)
    call given%take_reals('x_sigma', x_sigma, [given%nx], x_sigma_)
    call given%take_reals('y_sigma', y_sigma, [given%ny], y_sigma_)
    call given%take_grid('cell_sigma', cell_sigma, [length(1), given%nx, given%ny], cell_sigma_)
    call given%take_mask('mask', mask, [given%nx, given%ny], mask_)
    call given%take_reals('domain', domain, [length(4)], domain_)
    call given%take_reals('x_knots', x_knots, [any_extent], x_knots_)
    call given%take_reals('y_knots', y_knots, [any_extent], y_knots_)
    call given%take_size('max_parameters', max_parameters, max_parameters_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    options%dim = given%dim
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(span_score)) options%span_score = narrow(span_score)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    options%x_sigma = x_sigma_%address
    options%y_sigma = y_sigma_%address
    options%cell_sigma = cell_sigma_%address
    options%mask = mask_%address
    options%domain = domain_%address
    options%x_knot_count = x_knots_%count
    options%x_knots = x_knots_%address
    options%y_knot_count = y_knots_%count
    options%y_knots = y_knots_%address
    options%max_parameters = max_parameters_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(x_periodic)) options%x_periodic = merge(1_c_int32_t, 0_c_int32_t, x_periodic)
    if (present(y_periodic)) options%y_periodic = merge(1_c_int32_t, 0_c_int32_t, y_periodic)
    if (present(x_period)) options%x_period = x_period
    if (present(y_period)) options%y_period = y_period
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit(given%nx, x_%reals, given%ny, y_%reals, z_%reals, sigma, &
        or_default(degree, 3), options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit

  recursive function make_surface_fit_with_knots(x, y, z, sigma, x_knots, y_knots, degree, &
        y_degree, span_score, x_extrapolation, y_extrapolation, x_sigma, y_sigma, cell_sigma, &
        mask, domain, max_parameters, phi, move_below, progress, stat, errmsg, x_periodic, &
        y_periodic, x_period, y_period) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    real(c_double), intent(in) :: sigma
    real(c_double), target, intent(in) :: x_knots(:)
    real(c_double), target, intent(in) :: y_knots(:)
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    integer, intent(in), optional :: span_score
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    real(c_double), target, intent(in), optional :: x_sigma(:)
    real(c_double), target, intent(in), optional :: y_sigma(:)
    real(c_double), target, intent(in), optional :: cell_sigma(..)
    logical, intent(in), optional :: mask(..)
    real(c_double), target, intent(in), optional :: domain(:)
    integer, intent(in), optional :: max_parameters
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    procedure(shinai_progress), optional :: progress
    logical, intent(in), optional :: x_periodic
    logical, intent(in), optional :: y_periodic
    real(c_double), intent(in), optional :: x_period
    real(c_double), intent(in), optional :: y_period
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_surface_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    type(view), target :: x_knots_
    type(view), target :: y_knots_
    type(view), target :: x_sigma_
    type(view), target :: y_sigma_
    type(view), target :: cell_sigma_
    type(view), target :: mask_
    type(view), target :: domain_
    integer(c_size_t) :: max_parameters_
    type(view), target :: phi_
    type(c_ptr) :: made
    integer :: status
    call given%measure_grid(x, y, z)
    call given%take_reals('x', x, [given%nx], x_)
    call given%take_reals('y', y, [given%ny], y_)
    call given%take_grid('z', z, [given%dim, given%nx, given%ny], z_)
    call given%take_reals('x_knots', x_knots, [any_extent], x_knots_)
    call given%take_reals('y_knots', y_knots, [any_extent], y_knots_)
    call given%take_reals('x_sigma', x_sigma, [given%nx], x_sigma_)
    call given%take_reals('y_sigma', y_sigma, [given%ny], y_sigma_)
    call given%take_grid('cell_sigma', cell_sigma, [length(1), given%nx, given%ny], cell_sigma_)
    call given%take_mask('mask', mask, [given%nx, given%ny], mask_)
    call given%take_reals('domain', domain, [length(4)], domain_)
    call given%take_size('max_parameters', max_parameters, max_parameters_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    options%dim = given%dim
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(span_score)) options%span_score = narrow(span_score)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    options%x_sigma = x_sigma_%address
    options%y_sigma = y_sigma_%address
    options%cell_sigma = cell_sigma_%address
    options%mask = mask_%address
    options%domain = domain_%address
    options%max_parameters = max_parameters_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(x_periodic)) options%x_periodic = merge(1_c_int32_t, 0_c_int32_t, x_periodic)
    if (present(y_periodic)) options%y_periodic = merge(1_c_int32_t, 0_c_int32_t, y_periodic)
    if (present(x_period)) options%x_period = x_period
    if (present(y_period)) options%y_period = y_period
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_with_knots(given%nx, x_%reals, given%ny, y_%reals, z_%reals, sigma, &
        or_default(degree, 3), x_knots_%count, x_knots_%reals, y_knots_%count, y_knots_%reals, &
        options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_with_knots

  recursive function make_surface_fit_by_insertion(x, y, z, sigma, degree, y_degree, span_score, &
        x_extrapolation, y_extrapolation, x_sigma, y_sigma, cell_sigma, mask, domain, x_knots, &
        y_knots, max_parameters, phi, move_below, progress, stat, errmsg, x_periodic, y_periodic, &
        x_period, y_period) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    real(c_double), intent(in) :: sigma
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    integer, intent(in), optional :: span_score
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    real(c_double), target, intent(in), optional :: x_sigma(:)
    real(c_double), target, intent(in), optional :: y_sigma(:)
    real(c_double), target, intent(in), optional :: cell_sigma(..)
    logical, intent(in), optional :: mask(..)
    real(c_double), target, intent(in), optional :: domain(:)
    real(c_double), target, intent(in), optional :: x_knots(:)
    real(c_double), target, intent(in), optional :: y_knots(:)
    integer, intent(in), optional :: max_parameters
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    procedure(shinai_progress), optional :: progress
    logical, intent(in), optional :: x_periodic
    logical, intent(in), optional :: y_periodic
    real(c_double), intent(in), optional :: x_period
    real(c_double), intent(in), optional :: y_period
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_surface_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    type(view), target :: x_sigma_
    type(view), target :: y_sigma_
    type(view), target :: cell_sigma_
    type(view), target :: mask_
    type(view), target :: domain_
    type(view), target :: x_knots_
    type(view), target :: y_knots_
    integer(c_size_t) :: max_parameters_
    type(view), target :: phi_
    type(c_ptr) :: made
    integer :: status
    call given%measure_grid(x, y, z)
    call given%take_reals('x', x, [given%nx], x_)
    call given%take_reals('y', y, [given%ny], y_)
    call given%take_grid('z', z, [given%dim, given%nx, given%ny], z_)
    call given%take_reals('x_sigma', x_sigma, [given%nx], x_sigma_)
    call given%take_reals('y_sigma', y_sigma, [given%ny], y_sigma_)
    call given%take_grid('cell_sigma', cell_sigma, [length(1), given%nx, given%ny], cell_sigma_)
    call given%take_mask('mask', mask, [given%nx, given%ny], mask_)
    call given%take_reals('domain', domain, [length(4)], domain_)
    call given%take_reals('x_knots', x_knots, [any_extent], x_knots_)
    call given%take_reals('y_knots', y_knots, [any_extent], y_knots_)
    call given%take_size('max_parameters', max_parameters, max_parameters_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    options%dim = given%dim
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(span_score)) options%span_score = narrow(span_score)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    options%x_sigma = x_sigma_%address
    options%y_sigma = y_sigma_%address
    options%cell_sigma = cell_sigma_%address
    options%mask = mask_%address
    options%domain = domain_%address
    options%x_knot_count = x_knots_%count
    options%x_knots = x_knots_%address
    options%y_knot_count = y_knots_%count
    options%y_knots = y_knots_%address
    options%max_parameters = max_parameters_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(x_periodic)) options%x_periodic = merge(1_c_int32_t, 0_c_int32_t, x_periodic)
    if (present(y_periodic)) options%y_periodic = merge(1_c_int32_t, 0_c_int32_t, y_periodic)
    if (present(x_period)) options%x_period = x_period
    if (present(y_period)) options%y_period = y_period
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_by_insertion(given%nx, x_%reals, given%ny, y_%reals, z_%reals, &
        sigma, or_default(degree, 3), options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_by_insertion

  recursive function make_surface_fit_free_knots(x, y, z, sigma, x_knot_count, y_knot_count, &
        degree, y_degree, span_score, x_extrapolation, y_extrapolation, x_sigma, y_sigma, &
        cell_sigma, mask, domain, x_knots, y_knots, max_parameters, phi, move_below, progress, &
        stat, errmsg, x_periodic, y_periodic, x_period, y_period) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    real(c_double), intent(in) :: sigma
    integer, intent(in) :: x_knot_count
    integer, intent(in) :: y_knot_count
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    integer, intent(in), optional :: span_score
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    real(c_double), target, intent(in), optional :: x_sigma(:)
    real(c_double), target, intent(in), optional :: y_sigma(:)
    real(c_double), target, intent(in), optional :: cell_sigma(..)
    logical, intent(in), optional :: mask(..)
    real(c_double), target, intent(in), optional :: domain(:)
    real(c_double), target, intent(in), optional :: x_knots(:)
    real(c_double), target, intent(in), optional :: y_knots(:)
    integer, intent(in), optional :: max_parameters
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    procedure(shinai_progress), optional :: progress
    logical, intent(in), optional :: x_periodic
    logical, intent(in), optional :: y_periodic
    real(c_double), intent(in), optional :: x_period
    real(c_double), intent(in), optional :: y_period
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_surface_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    integer(c_size_t) :: x_knot_count_
    integer(c_size_t) :: y_knot_count_
    type(view), target :: x_sigma_
    type(view), target :: y_sigma_
    type(view), target :: cell_sigma_
    type(view), target :: mask_
    type(view), target :: domain_
    type(view), target :: x_knots_
    type(view), target :: y_knots_
    integer(c_size_t) :: max_parameters_
    type(view), target :: phi_
    type(c_ptr) :: made
    integer :: status
    call given%measure_grid(x, y, z)
    call given%take_reals('x', x, [given%nx], x_)
    call given%take_reals('y', y, [given%ny], y_)
    call given%take_grid('z', z, [given%dim, given%nx, given%ny], z_)
    call given%take_size('x_knot_count', x_knot_count, x_knot_count_)
    call given%take_size('y_knot_count', y_knot_count, y_knot_count_)
    call given%take_reals('x_sigma', x_sigma, [given%nx], x_sigma_)
    call given%take_reals('y_sigma', y_sigma, [given%ny], y_sigma_)
    call given%take_grid('cell_sigma', cell_sigma, [length(1), given%nx, given%ny], cell_sigma_)
    call given%take_mask('mask', mask, [given%nx, given%ny], mask_)
    call given%take_reals('domain', domain, [length(4)], domain_)
    call given%take_reals('x_knots', x_knots, [any_extent], x_knots_)
    call given%take_reals('y_knots', y_knots, [any_extent], y_knots_)
    call given%take_size('max_parameters', max_parameters, max_parameters_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    options%dim = given%dim
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(span_score)) options%span_score = narrow(span_score)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    options%x_sigma = x_sigma_%address
    options%y_sigma = y_sigma_%address
    options%cell_sigma = cell_sigma_%address
    options%mask = mask_%address
    options%domain = domain_%address
    options%x_knot_count = x_knots_%count
    options%x_knots = x_knots_%address
    options%y_knot_count = y_knots_%count
    options%y_knots = y_knots_%address
    options%max_parameters = max_parameters_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(x_periodic)) options%x_periodic = merge(1_c_int32_t, 0_c_int32_t, x_periodic)
    if (present(y_periodic)) options%y_periodic = merge(1_c_int32_t, 0_c_int32_t, y_periodic)
    if (present(x_period)) options%x_period = x_period
    if (present(y_period)) options%y_period = y_period
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_free_knots(given%nx, x_%reals, given%ny, y_%reals, z_%reals, sigma, &
        or_default(degree, 3), x_knot_count_, y_knot_count_, options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_free_knots

  recursive function make_surface_fit_with_lines(x, y, z, sigma, x_lines, y_lines, degree, &
        y_degree, span_score, x_extrapolation, y_extrapolation, x_sigma, y_sigma, cell_sigma, &
        mask, domain, x_knots, y_knots, max_parameters, phi, move_below, progress, stat, errmsg, &
        x_periodic, y_periodic, x_period, y_period) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    real(c_double), intent(in) :: sigma
    type(shinai_curve), target, intent(in), optional :: x_lines
    type(shinai_curve), target, intent(in), optional :: y_lines
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    integer, intent(in), optional :: span_score
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    real(c_double), target, intent(in), optional :: x_sigma(:)
    real(c_double), target, intent(in), optional :: y_sigma(:)
    real(c_double), target, intent(in), optional :: cell_sigma(..)
    logical, intent(in), optional :: mask(..)
    real(c_double), target, intent(in), optional :: domain(:)
    real(c_double), target, intent(in), optional :: x_knots(:)
    real(c_double), target, intent(in), optional :: y_knots(:)
    integer, intent(in), optional :: max_parameters
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    procedure(shinai_progress), optional :: progress
    logical, intent(in), optional :: x_periodic
    logical, intent(in), optional :: y_periodic
    real(c_double), intent(in), optional :: x_period
    real(c_double), intent(in), optional :: y_period
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_surface_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    type(view), target :: x_sigma_
    type(view), target :: y_sigma_
    type(view), target :: cell_sigma_
    type(view), target :: mask_
    type(view), target :: domain_
    type(view), target :: x_knots_
    type(view), target :: y_knots_
    integer(c_size_t) :: max_parameters_
    type(view), target :: phi_
    type(c_ptr) :: made
    integer :: status
    call given%measure_grid(x, y, z)
    call given%take_reals('x', x, [given%nx], x_)
    call given%take_reals('y', y, [given%ny], y_)
    call given%take_grid('z', z, [given%dim, given%nx, given%ny], z_)
    call given%take_reals('x_sigma', x_sigma, [given%nx], x_sigma_)
    call given%take_reals('y_sigma', y_sigma, [given%ny], y_sigma_)
    call given%take_grid('cell_sigma', cell_sigma, [length(1), given%nx, given%ny], cell_sigma_)
    call given%take_mask('mask', mask, [given%nx, given%ny], mask_)
    call given%take_reals('domain', domain, [length(4)], domain_)
    call given%take_reals('x_knots', x_knots, [any_extent], x_knots_)
    call given%take_reals('y_knots', y_knots, [any_extent], y_knots_)
    call given%take_size('max_parameters', max_parameters, max_parameters_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    options%dim = given%dim
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(span_score)) options%span_score = narrow(span_score)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    options%x_sigma = x_sigma_%address
    options%y_sigma = y_sigma_%address
    options%cell_sigma = cell_sigma_%address
    options%mask = mask_%address
    options%domain = domain_%address
    options%x_knot_count = x_knots_%count
    options%x_knots = x_knots_%address
    options%y_knot_count = y_knots_%count
    options%y_knots = y_knots_%address
    options%max_parameters = max_parameters_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(x_periodic)) options%x_periodic = merge(1_c_int32_t, 0_c_int32_t, x_periodic)
    if (present(y_periodic)) options%y_periodic = merge(1_c_int32_t, 0_c_int32_t, y_periodic)
    if (present(x_period)) options%x_period = x_period
    if (present(y_period)) options%y_period = y_period
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_with_lines(given%nx, x_%reals, given%ny, y_%reals, z_%reals, sigma, &
        or_default(degree, 3), lent(x_lines), lent(y_lines), options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_with_lines

  recursive function make_surface_fit_curved(x, y, z, sigma, degree, y_degree, span_score, &
        x_extrapolation, y_extrapolation, x_sigma, y_sigma, cell_sigma, mask, domain, x_knots, &
        y_knots, max_parameters, phi, move_below, progress, stat, errmsg, x_periodic, y_periodic, &
        x_period, y_period) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    real(c_double), intent(in) :: sigma
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    integer, intent(in), optional :: span_score
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    real(c_double), target, intent(in), optional :: x_sigma(:)
    real(c_double), target, intent(in), optional :: y_sigma(:)
    real(c_double), target, intent(in), optional :: cell_sigma(..)
    logical, intent(in), optional :: mask(..)
    real(c_double), target, intent(in), optional :: domain(:)
    real(c_double), target, intent(in), optional :: x_knots(:)
    real(c_double), target, intent(in), optional :: y_knots(:)
    integer, intent(in), optional :: max_parameters
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    procedure(shinai_progress), optional :: progress
    logical, intent(in), optional :: x_periodic
    logical, intent(in), optional :: y_periodic
    real(c_double), intent(in), optional :: x_period
    real(c_double), intent(in), optional :: y_period
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_surface_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    type(view), target :: x_sigma_
    type(view), target :: y_sigma_
    type(view), target :: cell_sigma_
    type(view), target :: mask_
    type(view), target :: domain_
    type(view), target :: x_knots_
    type(view), target :: y_knots_
    integer(c_size_t) :: max_parameters_
    type(view), target :: phi_
    type(c_ptr) :: made
    integer :: status
    call given%measure_grid(x, y, z)
    call given%take_reals('x', x, [given%nx], x_)
    call given%take_reals('y', y, [given%ny], y_)
    call given%take_grid('z', z, [given%dim, given%nx, given%ny], z_)
    call given%take_reals('x_sigma', x_sigma, [given%nx], x_sigma_)
    call given%take_reals('y_sigma', y_sigma, [given%ny], y_sigma_)
    call given%take_grid('cell_sigma', cell_sigma, [length(1), given%nx, given%ny], cell_sigma_)
    call given%take_mask('mask', mask, [given%nx, given%ny], mask_)
    call given%take_reals('domain', domain, [length(4)], domain_)
    call given%take_reals('x_knots', x_knots, [any_extent], x_knots_)
    call given%take_reals('y_knots', y_knots, [any_extent], y_knots_)
    call given%take_size('max_parameters', max_parameters, max_parameters_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    options%dim = given%dim
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(span_score)) options%span_score = narrow(span_score)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    options%x_sigma = x_sigma_%address
    options%y_sigma = y_sigma_%address
    options%cell_sigma = cell_sigma_%address
    options%mask = mask_%address
    options%domain = domain_%address
    options%x_knot_count = x_knots_%count
    options%x_knots = x_knots_%address
    options%y_knot_count = y_knots_%count
    options%y_knots = y_knots_%address
    options%max_parameters = max_parameters_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(x_periodic)) options%x_periodic = merge(1_c_int32_t, 0_c_int32_t, x_periodic)
    if (present(y_periodic)) options%y_periodic = merge(1_c_int32_t, 0_c_int32_t, y_periodic)
    if (present(x_period)) options%x_period = x_period
    if (present(y_period)) options%y_period = y_period
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_curved(given%nx, x_%reals, given%ny, y_%reals, z_%reals, sigma, &
        or_default(degree, 3), options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_curved

  recursive function make_surface_fit_scattered(x, y, z, sigma, degree, y_degree, span_score, &
        x_extrapolation, y_extrapolation, x_sigma, y_sigma, cell_sigma, mask, domain, x_knots, &
        y_knots, max_parameters, phi, move_below, progress, stat, errmsg, x_periodic, y_periodic, &
        x_period, y_period) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    real(c_double), target, intent(in), optional :: sigma(:)
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    integer, intent(in), optional :: span_score
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    real(c_double), target, intent(in), optional :: x_sigma(:)
    real(c_double), target, intent(in), optional :: y_sigma(:)
    real(c_double), target, intent(in), optional :: cell_sigma(..)
    logical, intent(in), optional :: mask(..)
    real(c_double), target, intent(in), optional :: domain(:)
    real(c_double), target, intent(in), optional :: x_knots(:)
    real(c_double), target, intent(in), optional :: y_knots(:)
    integer, intent(in), optional :: max_parameters
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    procedure(shinai_progress), optional :: progress
    logical, intent(in), optional :: x_periodic
    logical, intent(in), optional :: y_periodic
    real(c_double), intent(in), optional :: x_period
    real(c_double), intent(in), optional :: y_period
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_surface_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    type(view), target :: sigma_
    type(view), target :: x_sigma_
    type(view), target :: y_sigma_
    type(view), target :: cell_sigma_
    type(view), target :: mask_
    type(view), target :: domain_
    type(view), target :: x_knots_
    type(view), target :: y_knots_
    integer(c_size_t) :: max_parameters_
    type(view), target :: phi_
    type(c_ptr) :: made
    integer :: status
    call given%measure_scattered(z)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%n], y_)
    call given%take_reals('z', z, [given%dim, given%values], z_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('x_sigma', x_sigma, [given%nx], x_sigma_)
    call given%take_reals('y_sigma', y_sigma, [given%ny], y_sigma_)
    call given%take_grid('cell_sigma', cell_sigma, [length(1), given%nx, given%ny], cell_sigma_)
    call given%take_mask('mask', mask, [given%nx, given%ny], mask_)
    call given%take_reals('domain', domain, [length(4)], domain_)
    call given%take_reals('x_knots', x_knots, [any_extent], x_knots_)
    call given%take_reals('y_knots', y_knots, [any_extent], y_knots_)
    call given%take_size('max_parameters', max_parameters, max_parameters_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    options%dim = given%dim
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(span_score)) options%span_score = narrow(span_score)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    options%x_sigma = x_sigma_%address
    options%y_sigma = y_sigma_%address
    options%cell_sigma = cell_sigma_%address
    options%mask = mask_%address
    options%domain = domain_%address
    options%x_knot_count = x_knots_%count
    options%x_knots = x_knots_%address
    options%y_knot_count = y_knots_%count
    options%y_knots = y_knots_%address
    options%max_parameters = max_parameters_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(x_periodic)) options%x_periodic = merge(1_c_int32_t, 0_c_int32_t, x_periodic)
    if (present(y_periodic)) options%y_periodic = merge(1_c_int32_t, 0_c_int32_t, y_periodic)
    if (present(x_period)) options%x_period = x_period
    if (present(y_period)) options%y_period = y_period
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_scattered(given%n, x_%reals, y_%reals, z_%reals, sigma_%reals, &
        or_default(degree, 3), options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_scattered

  recursive function make_surface_fit_scattered_with_knots(x, y, z, x_knots, y_knots, sigma, &
        degree, y_degree, span_score, x_extrapolation, y_extrapolation, x_sigma, y_sigma, &
        cell_sigma, mask, domain, max_parameters, phi, move_below, progress, stat, errmsg, &
        x_periodic, y_periodic, x_period, y_period) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    real(c_double), target, intent(in) :: x_knots(:)
    real(c_double), target, intent(in) :: y_knots(:)
    real(c_double), target, intent(in), optional :: sigma(:)
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    integer, intent(in), optional :: span_score
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    real(c_double), target, intent(in), optional :: x_sigma(:)
    real(c_double), target, intent(in), optional :: y_sigma(:)
    real(c_double), target, intent(in), optional :: cell_sigma(..)
    logical, intent(in), optional :: mask(..)
    real(c_double), target, intent(in), optional :: domain(:)
    integer, intent(in), optional :: max_parameters
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    procedure(shinai_progress), optional :: progress
    logical, intent(in), optional :: x_periodic
    logical, intent(in), optional :: y_periodic
    real(c_double), intent(in), optional :: x_period
    real(c_double), intent(in), optional :: y_period
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_surface_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    type(view), target :: x_knots_
    type(view), target :: y_knots_
    type(view), target :: sigma_
    type(view), target :: x_sigma_
    type(view), target :: y_sigma_
    type(view), target :: cell_sigma_
    type(view), target :: mask_
    type(view), target :: domain_
    integer(c_size_t) :: max_parameters_
    type(view), target :: phi_
    type(c_ptr) :: made
    integer :: status
    call given%measure_scattered(z)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%n], y_)
    call given%take_reals('z', z, [given%dim, given%values], z_)
    call given%take_reals('x_knots', x_knots, [any_extent], x_knots_)
    call given%take_reals('y_knots', y_knots, [any_extent], y_knots_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('x_sigma', x_sigma, [given%nx], x_sigma_)
    call given%take_reals('y_sigma', y_sigma, [given%ny], y_sigma_)
    call given%take_grid('cell_sigma', cell_sigma, [length(1), given%nx, given%ny], cell_sigma_)
    call given%take_mask('mask', mask, [given%nx, given%ny], mask_)
    call given%take_reals('domain', domain, [length(4)], domain_)
    call given%take_size('max_parameters', max_parameters, max_parameters_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    options%dim = given%dim
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(span_score)) options%span_score = narrow(span_score)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    options%x_sigma = x_sigma_%address
    options%y_sigma = y_sigma_%address
    options%cell_sigma = cell_sigma_%address
    options%mask = mask_%address
    options%domain = domain_%address
    options%max_parameters = max_parameters_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(x_periodic)) options%x_periodic = merge(1_c_int32_t, 0_c_int32_t, x_periodic)
    if (present(y_periodic)) options%y_periodic = merge(1_c_int32_t, 0_c_int32_t, y_periodic)
    if (present(x_period)) options%x_period = x_period
    if (present(y_period)) options%y_period = y_period
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_scattered_with_knots(given%n, x_%reals, y_%reals, z_%reals, &
        sigma_%reals, or_default(degree, 3), x_knots_%count, x_knots_%reals, y_knots_%count, &
        y_knots_%reals, options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_scattered_with_knots

  recursive function make_surface_fit_scattered_by_insertion(x, y, z, sigma, degree, y_degree, &
        span_score, x_extrapolation, y_extrapolation, x_sigma, y_sigma, cell_sigma, mask, domain, &
        x_knots, y_knots, max_parameters, phi, move_below, progress, stat, errmsg, x_periodic, &
        y_periodic, x_period, y_period) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    real(c_double), target, intent(in), optional :: sigma(:)
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    integer, intent(in), optional :: span_score
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    real(c_double), target, intent(in), optional :: x_sigma(:)
    real(c_double), target, intent(in), optional :: y_sigma(:)
    real(c_double), target, intent(in), optional :: cell_sigma(..)
    logical, intent(in), optional :: mask(..)
    real(c_double), target, intent(in), optional :: domain(:)
    real(c_double), target, intent(in), optional :: x_knots(:)
    real(c_double), target, intent(in), optional :: y_knots(:)
    integer, intent(in), optional :: max_parameters
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    procedure(shinai_progress), optional :: progress
    logical, intent(in), optional :: x_periodic
    logical, intent(in), optional :: y_periodic
    real(c_double), intent(in), optional :: x_period
    real(c_double), intent(in), optional :: y_period
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_surface_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    type(view), target :: sigma_
    type(view), target :: x_sigma_
    type(view), target :: y_sigma_
    type(view), target :: cell_sigma_
    type(view), target :: mask_
    type(view), target :: domain_
    type(view), target :: x_knots_
    type(view), target :: y_knots_
    integer(c_size_t) :: max_parameters_
    type(view), target :: phi_
    type(c_ptr) :: made
    integer :: status
    call given%measure_scattered(z)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%n], y_)
    call given%take_reals('z', z, [given%dim, given%values], z_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('x_sigma', x_sigma, [given%nx], x_sigma_)
    call given%take_reals('y_sigma', y_sigma, [given%ny], y_sigma_)
    call given%take_grid('cell_sigma', cell_sigma, [length(1), given%nx, given%ny], cell_sigma_)
    call given%take_mask('mask', mask, [given%nx, given%ny], mask_)
    call given%take_reals('domain', domain, [length(4)], domain_)
    call given%take_reals('x_knots', x_knots, [any_extent], x_knots_)
    call given%take_reals('y_knots', y_knots, [any_extent], y_knots_)
    call given%take_size('max_parameters', max_parameters, max_parameters_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    options%dim = given%dim
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(span_score)) options%span_score = narrow(span_score)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    options%x_sigma = x_sigma_%address
    options%y_sigma = y_sigma_%address
    options%cell_sigma = cell_sigma_%address
    options%mask = mask_%address
    options%domain = domain_%address
    options%x_knot_count = x_knots_%count
    options%x_knots = x_knots_%address
    options%y_knot_count = y_knots_%count
    options%y_knots = y_knots_%address
    options%max_parameters = max_parameters_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(x_periodic)) options%x_periodic = merge(1_c_int32_t, 0_c_int32_t, x_periodic)
    if (present(y_periodic)) options%y_periodic = merge(1_c_int32_t, 0_c_int32_t, y_periodic)
    if (present(x_period)) options%x_period = x_period
    if (present(y_period)) options%y_period = y_period
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_scattered_by_insertion(given%n, x_%reals, y_%reals, z_%reals, &
        sigma_%reals, or_default(degree, 3), options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_scattered_by_insertion

  recursive function make_surface_fit_scattered_free_knots(x, y, z, x_knot_count, y_knot_count, &
        sigma, degree, y_degree, span_score, x_extrapolation, y_extrapolation, x_sigma, y_sigma, &
        cell_sigma, mask, domain, x_knots, y_knots, max_parameters, phi, move_below, progress, &
        stat, errmsg, x_periodic, y_periodic, x_period, y_period) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    integer, intent(in) :: x_knot_count
    integer, intent(in) :: y_knot_count
    real(c_double), target, intent(in), optional :: sigma(:)
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    integer, intent(in), optional :: span_score
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    real(c_double), target, intent(in), optional :: x_sigma(:)
    real(c_double), target, intent(in), optional :: y_sigma(:)
    real(c_double), target, intent(in), optional :: cell_sigma(..)
    logical, intent(in), optional :: mask(..)
    real(c_double), target, intent(in), optional :: domain(:)
    real(c_double), target, intent(in), optional :: x_knots(:)
    real(c_double), target, intent(in), optional :: y_knots(:)
    integer, intent(in), optional :: max_parameters
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    procedure(shinai_progress), optional :: progress
    logical, intent(in), optional :: x_periodic
    logical, intent(in), optional :: y_periodic
    real(c_double), intent(in), optional :: x_period
    real(c_double), intent(in), optional :: y_period
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_surface_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    integer(c_size_t) :: x_knot_count_
    integer(c_size_t) :: y_knot_count_
    type(view), target :: sigma_
    type(view), target :: x_sigma_
    type(view), target :: y_sigma_
    type(view), target :: cell_sigma_
    type(view), target :: mask_
    type(view), target :: domain_
    type(view), target :: x_knots_
    type(view), target :: y_knots_
    integer(c_size_t) :: max_parameters_
    type(view), target :: phi_
    type(c_ptr) :: made
    integer :: status
    call given%measure_scattered(z)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%n], y_)
    call given%take_reals('z', z, [given%dim, given%values], z_)
    call given%take_size('x_knot_count', x_knot_count, x_knot_count_)
    call given%take_size('y_knot_count', y_knot_count, y_knot_count_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('x_sigma', x_sigma, [given%nx], x_sigma_)
    call given%take_reals('y_sigma', y_sigma, [given%ny], y_sigma_)
    call given%take_grid('cell_sigma', cell_sigma, [length(1), given%nx, given%ny], cell_sigma_)
    call given%take_mask('mask', mask, [given%nx, given%ny], mask_)
    call given%take_reals('domain', domain, [length(4)], domain_)
    call given%take_reals('x_knots', x_knots, [any_extent], x_knots_)
    call given%take_reals('y_knots', y_knots, [any_extent], y_knots_)
    call given%take_size('max_parameters', max_parameters, max_parameters_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    options%dim = given%dim
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(span_score)) options%span_score = narrow(span_score)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    options%x_sigma = x_sigma_%address
    options%y_sigma = y_sigma_%address
    options%cell_sigma = cell_sigma_%address
    options%mask = mask_%address
    options%domain = domain_%address
    options%x_knot_count = x_knots_%count
    options%x_knots = x_knots_%address
    options%y_knot_count = y_knots_%count
    options%y_knots = y_knots_%address
    options%max_parameters = max_parameters_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(x_periodic)) options%x_periodic = merge(1_c_int32_t, 0_c_int32_t, x_periodic)
    if (present(y_periodic)) options%y_periodic = merge(1_c_int32_t, 0_c_int32_t, y_periodic)
    if (present(x_period)) options%x_period = x_period
    if (present(y_period)) options%y_period = y_period
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_scattered_free_knots(given%n, x_%reals, y_%reals, z_%reals, &
        sigma_%reals, or_default(degree, 3), x_knot_count_, y_knot_count_, options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_scattered_free_knots

  recursive function make_surface_fit_scattered_with_lines(x, y, z, x_lines, y_lines, sigma, &
        degree, y_degree, span_score, x_extrapolation, y_extrapolation, x_sigma, y_sigma, &
        cell_sigma, mask, domain, x_knots, y_knots, max_parameters, phi, move_below, progress, &
        stat, errmsg, x_periodic, y_periodic, x_period, y_period) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    type(shinai_curve), target, intent(in), optional :: x_lines
    type(shinai_curve), target, intent(in), optional :: y_lines
    real(c_double), target, intent(in), optional :: sigma(:)
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    integer, intent(in), optional :: span_score
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    real(c_double), target, intent(in), optional :: x_sigma(:)
    real(c_double), target, intent(in), optional :: y_sigma(:)
    real(c_double), target, intent(in), optional :: cell_sigma(..)
    logical, intent(in), optional :: mask(..)
    real(c_double), target, intent(in), optional :: domain(:)
    real(c_double), target, intent(in), optional :: x_knots(:)
    real(c_double), target, intent(in), optional :: y_knots(:)
    integer, intent(in), optional :: max_parameters
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    procedure(shinai_progress), optional :: progress
    logical, intent(in), optional :: x_periodic
    logical, intent(in), optional :: y_periodic
    real(c_double), intent(in), optional :: x_period
    real(c_double), intent(in), optional :: y_period
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_surface_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    type(view), target :: sigma_
    type(view), target :: x_sigma_
    type(view), target :: y_sigma_
    type(view), target :: cell_sigma_
    type(view), target :: mask_
    type(view), target :: domain_
    type(view), target :: x_knots_
    type(view), target :: y_knots_
    integer(c_size_t) :: max_parameters_
    type(view), target :: phi_
    type(c_ptr) :: made
    integer :: status
    call given%measure_scattered(z)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%n], y_)
    call given%take_reals('z', z, [given%dim, given%values], z_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('x_sigma', x_sigma, [given%nx], x_sigma_)
    call given%take_reals('y_sigma', y_sigma, [given%ny], y_sigma_)
    call given%take_grid('cell_sigma', cell_sigma, [length(1), given%nx, given%ny], cell_sigma_)
    call given%take_mask('mask', mask, [given%nx, given%ny], mask_)
    call given%take_reals('domain', domain, [length(4)], domain_)
    call given%take_reals('x_knots', x_knots, [any_extent], x_knots_)
    call given%take_reals('y_knots', y_knots, [any_extent], y_knots_)
    call given%take_size('max_parameters', max_parameters, max_parameters_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    options%dim = given%dim
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(span_score)) options%span_score = narrow(span_score)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    options%x_sigma = x_sigma_%address
    options%y_sigma = y_sigma_%address
    options%cell_sigma = cell_sigma_%address
    options%mask = mask_%address
    options%domain = domain_%address
    options%x_knot_count = x_knots_%count
    options%x_knots = x_knots_%address
    options%y_knot_count = y_knots_%count
    options%y_knots = y_knots_%address
    options%max_parameters = max_parameters_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(x_periodic)) options%x_periodic = merge(1_c_int32_t, 0_c_int32_t, x_periodic)
    if (present(y_periodic)) options%y_periodic = merge(1_c_int32_t, 0_c_int32_t, y_periodic)
    if (present(x_period)) options%x_period = x_period
    if (present(y_period)) options%y_period = y_period
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_scattered_with_lines(given%n, x_%reals, y_%reals, z_%reals, &
        sigma_%reals, or_default(degree, 3), lent(x_lines), lent(y_lines), options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_scattered_with_lines

  recursive function make_surface_fit_scattered_curved(x, y, z, sigma, degree, y_degree, &
        span_score, x_extrapolation, y_extrapolation, x_sigma, y_sigma, cell_sigma, mask, domain, &
        x_knots, y_knots, max_parameters, phi, move_below, progress, stat, errmsg, x_periodic, &
        y_periodic, x_period, y_period) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    real(c_double), target, intent(in), optional :: sigma(:)
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    integer, intent(in), optional :: span_score
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    real(c_double), target, intent(in), optional :: x_sigma(:)
    real(c_double), target, intent(in), optional :: y_sigma(:)
    real(c_double), target, intent(in), optional :: cell_sigma(..)
    logical, intent(in), optional :: mask(..)
    real(c_double), target, intent(in), optional :: domain(:)
    real(c_double), target, intent(in), optional :: x_knots(:)
    real(c_double), target, intent(in), optional :: y_knots(:)
    integer, intent(in), optional :: max_parameters
    real(c_double), target, intent(in), optional :: phi(:)
    real(c_double), intent(in), optional :: move_below
    procedure(shinai_progress), optional :: progress
    logical, intent(in), optional :: x_periodic
    logical, intent(in), optional :: y_periodic
    real(c_double), intent(in), optional :: x_period
    real(c_double), intent(in), optional :: y_period
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_surface_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    type(view), target :: sigma_
    type(view), target :: x_sigma_
    type(view), target :: y_sigma_
    type(view), target :: cell_sigma_
    type(view), target :: mask_
    type(view), target :: domain_
    type(view), target :: x_knots_
    type(view), target :: y_knots_
    integer(c_size_t) :: max_parameters_
    type(view), target :: phi_
    type(c_ptr) :: made
    integer :: status
    call given%measure_scattered(z)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%n], y_)
    call given%take_reals('z', z, [given%dim, given%values], z_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('x_sigma', x_sigma, [given%nx], x_sigma_)
    call given%take_reals('y_sigma', y_sigma, [given%ny], y_sigma_)
    call given%take_grid('cell_sigma', cell_sigma, [length(1), given%nx, given%ny], cell_sigma_)
    call given%take_mask('mask', mask, [given%nx, given%ny], mask_)
    call given%take_reals('domain', domain, [length(4)], domain_)
    call given%take_reals('x_knots', x_knots, [any_extent], x_knots_)
    call given%take_reals('y_knots', y_knots, [any_extent], y_knots_)
    call given%take_size('max_parameters', max_parameters, max_parameters_)
    call given%take_reals('phi', phi, [any_extent], phi_)
    options%dim = given%dim
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(span_score)) options%span_score = narrow(span_score)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    options%x_sigma = x_sigma_%address
    options%y_sigma = y_sigma_%address
    options%cell_sigma = cell_sigma_%address
    options%mask = mask_%address
    options%domain = domain_%address
    options%x_knot_count = x_knots_%count
    options%x_knots = x_knots_%address
    options%y_knot_count = y_knots_%count
    options%y_knots = y_knots_%address
    options%max_parameters = max_parameters_
    options%phi_count = phi_%count
    options%phi = phi_%address
    if (present(move_below)) options%move_below = move_below
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (present(x_periodic)) options%x_periodic = merge(1_c_int32_t, 0_c_int32_t, x_periodic)
    if (present(y_periodic)) options%y_periodic = merge(1_c_int32_t, 0_c_int32_t, y_periodic)
    if (present(x_period)) options%x_period = x_period
    if (present(y_period)) options%y_period = y_period
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_scattered_curved(given%n, x_%reals, y_%reals, z_%reals, &
        sigma_%reals, or_default(degree, 3), options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_scattered_curved

  recursive function make_surface_fit_scattered_dierckx(x, y, z, s, sigma, degree, y_degree, &
        least_squares, x_extrapolation, y_extrapolation, domain, x_max_knots, y_max_knots, &
        progress, stat, errmsg) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    real(c_double), intent(in) :: s
    real(c_double), target, intent(in), optional :: sigma(:)
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    logical, intent(in), optional :: least_squares
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    real(c_double), target, intent(in), optional :: domain(:)
    integer, intent(in), optional :: x_max_knots
    integer, intent(in), optional :: y_max_knots
    procedure(shinai_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_scattered_dierckx_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    type(view), target :: sigma_
    type(view), target :: domain_
    integer(c_size_t) :: x_max_knots_
    integer(c_size_t) :: y_max_knots_
    type(c_ptr) :: made
    integer :: status
    call given%measure_scattered(z)
    call given%require_dim(1)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%n], y_)
    call given%take_reals('z', z, [given%dim, given%values], z_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_reals('domain', domain, [length(4)], domain_)
    call given%take_size('x_max_knots', x_max_knots, x_max_knots_)
    call given%take_size('y_max_knots', y_max_knots, y_max_knots_)
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(least_squares)) options%least_squares = merge(1_c_int32_t, 0_c_int32_t, &
        least_squares)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    options%domain = domain_%address
    options%x_max_knots = x_max_knots_
    options%y_max_knots = y_max_knots_
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_scattered_dierckx(given%n, x_%reals, y_%reals, z_%reals, &
        sigma_%reals, or_default(degree, 3), s, options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_scattered_dierckx

  recursive function make_surface_fit_sphere(x, y, z, s, sigma, least_squares, x_max_knots, &
        y_max_knots, progress, stat, errmsg) result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    real(c_double), intent(in) :: s
    real(c_double), target, intent(in), optional :: sigma(:)
    logical, intent(in), optional :: least_squares
    integer, intent(in), optional :: x_max_knots
    integer, intent(in), optional :: y_max_knots
    procedure(shinai_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_sphere_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    type(view), target :: sigma_
    integer(c_size_t) :: x_max_knots_
    integer(c_size_t) :: y_max_knots_
    type(c_ptr) :: made
    integer :: status
    call given%measure_scattered(z)
    call given%require_dim(1)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%n], y_)
    call given%take_reals('z', z, [given%dim, given%values], z_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_size('x_max_knots', x_max_knots, x_max_knots_)
    call given%take_size('y_max_knots', y_max_knots, y_max_knots_)
    if (present(least_squares)) options%least_squares = merge(1_c_int32_t, 0_c_int32_t, &
        least_squares)
    options%x_max_knots = x_max_knots_
    options%y_max_knots = y_max_knots_
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_sphere(given%n, x_%reals, y_%reals, z_%reals, sigma_%reals, s, &
        options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_sphere

  recursive function make_surface_loft(sections, tolerance, degree, u_periodic, v_periodic, &
        v_degree, max_coefficients, u_start_edge, u_end_edge, v_start_edge, v_end_edge, &
        u_start_neighbour, u_end_neighbour, v_start_neighbour, v_end_neighbour, progress, stat, &
        errmsg) result(surface)
    type(shinai_curve), target, intent(in) :: sections(:)
    real(c_double), intent(in) :: tolerance
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: u_periodic
    logical, intent(in), optional :: v_periodic
    integer, intent(in), optional :: v_degree
    integer, intent(in), optional :: max_coefficients
    type(shinai_curve), target, intent(in), optional :: u_start_edge
    type(shinai_curve), target, intent(in), optional :: u_end_edge
    type(shinai_curve), target, intent(in), optional :: v_start_edge
    type(shinai_curve), target, intent(in), optional :: v_end_edge
    type(shinai_surface), target, intent(in), optional :: u_start_neighbour
    type(shinai_surface), target, intent(in), optional :: u_end_neighbour
    type(shinai_surface), target, intent(in), optional :: v_start_neighbour
    type(shinai_surface), target, intent(in), optional :: v_end_neighbour
    procedure(shinai_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_patch_options) :: options
    integer(c_size_t) :: max_coefficients_
    type(c_ptr) :: made
    integer :: status
    given%n = size(sections, kind=c_size_t)
    call given%take_size('max_coefficients', max_coefficients, max_coefficients_)
    if (present(u_periodic)) options%u_periodic = merge(1_c_int32_t, 0_c_int32_t, u_periodic)
    if (present(v_periodic)) options%v_periodic = merge(1_c_int32_t, 0_c_int32_t, v_periodic)
    if (present(v_degree)) options%v_degree = narrow(v_degree)
    options%max_coefficients = max_coefficients_
    if (present(u_start_edge)) options%u_start_edge = u_start_edge%handle()
    if (present(u_end_edge)) options%u_end_edge = u_end_edge%handle()
    if (present(v_start_edge)) options%v_start_edge = v_start_edge%handle()
    if (present(v_end_edge)) options%v_end_edge = v_end_edge%handle()
    if (present(u_start_neighbour)) options%u_start_neighbour = u_start_neighbour%handle()
    if (present(u_end_neighbour)) options%u_end_neighbour = u_end_neighbour%handle()
    if (present(v_start_neighbour)) options%v_start_neighbour = v_start_neighbour%handle()
    if (present(v_end_neighbour)) options%v_end_neighbour = v_end_neighbour%handle()
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_loft(given%n, all_lent(sections), or_default(degree, 3), tolerance, &
        options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_loft

  recursive function make_surface_fit_to_tolerance(points, tolerance, degree, u_periodic, &
        v_periodic, v_degree, max_coefficients, u_start_edge, u_end_edge, v_start_edge, &
        v_end_edge, u_start_neighbour, u_end_neighbour, v_start_neighbour, v_end_neighbour, &
        progress, stat, errmsg) result(surface)
    real(c_double), target, intent(in) :: points(..)
    real(c_double), intent(in) :: tolerance
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: u_periodic
    logical, intent(in), optional :: v_periodic
    integer, intent(in), optional :: v_degree
    integer, intent(in), optional :: max_coefficients
    type(shinai_curve), target, intent(in), optional :: u_start_edge
    type(shinai_curve), target, intent(in), optional :: u_end_edge
    type(shinai_curve), target, intent(in), optional :: v_start_edge
    type(shinai_curve), target, intent(in), optional :: v_end_edge
    type(shinai_surface), target, intent(in), optional :: u_start_neighbour
    type(shinai_surface), target, intent(in), optional :: u_end_neighbour
    type(shinai_surface), target, intent(in), optional :: v_start_neighbour
    type(shinai_surface), target, intent(in), optional :: v_end_neighbour
    procedure(shinai_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_patch_options) :: options
    type(view), target :: points_
    integer(c_size_t) :: max_coefficients_
    type(c_ptr) :: made
    integer :: status
    call given%measure_space_grid(points)
    call given%require_dim(3)
    call given%take_grid('points', points, [given%dim, given%nu, given%nv], points_)
    call given%take_size('max_coefficients', max_coefficients, max_coefficients_)
    if (present(u_periodic)) options%u_periodic = merge(1_c_int32_t, 0_c_int32_t, u_periodic)
    if (present(v_periodic)) options%v_periodic = merge(1_c_int32_t, 0_c_int32_t, v_periodic)
    if (present(v_degree)) options%v_degree = narrow(v_degree)
    options%max_coefficients = max_coefficients_
    if (present(u_start_edge)) options%u_start_edge = u_start_edge%handle()
    if (present(u_end_edge)) options%u_end_edge = u_end_edge%handle()
    if (present(v_start_edge)) options%v_start_edge = v_start_edge%handle()
    if (present(v_end_edge)) options%v_end_edge = v_end_edge%handle()
    if (present(u_start_neighbour)) options%u_start_neighbour = u_start_neighbour%handle()
    if (present(u_end_neighbour)) options%u_end_neighbour = u_end_neighbour%handle()
    if (present(v_start_neighbour)) options%v_start_neighbour = v_start_neighbour%handle()
    if (present(v_end_neighbour)) options%v_end_neighbour = v_end_neighbour%handle()
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_to_tolerance(given%nu, given%nv, points_%reals, or_default(degree, &
        3), tolerance, options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_to_tolerance

  recursive function make_surface_fit_cloud(points, tolerance, degree, u_periodic, v_periodic, &
        v_degree, max_coefficients, u_start_edge, u_end_edge, v_start_edge, v_end_edge, &
        u_start_neighbour, u_end_neighbour, v_start_neighbour, v_end_neighbour, progress, stat, &
        errmsg) result(surface)
    real(c_double), target, intent(in) :: points(..)
    real(c_double), intent(in) :: tolerance
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: u_periodic
    logical, intent(in), optional :: v_periodic
    integer, intent(in), optional :: v_degree
    integer, intent(in), optional :: max_coefficients
    type(shinai_curve), target, intent(in), optional :: u_start_edge
    type(shinai_curve), target, intent(in), optional :: u_end_edge
    type(shinai_curve), target, intent(in), optional :: v_start_edge
    type(shinai_curve), target, intent(in), optional :: v_end_edge
    type(shinai_surface), target, intent(in), optional :: u_start_neighbour
    type(shinai_surface), target, intent(in), optional :: u_end_neighbour
    type(shinai_surface), target, intent(in), optional :: v_start_neighbour
    type(shinai_surface), target, intent(in), optional :: v_end_neighbour
    procedure(shinai_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_patch_options) :: options
    type(view), target :: points_
    integer(c_size_t) :: max_coefficients_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('points', points)
    call given%require_dim(3)
    call given%take_reals('points', points, [given%dim, given%values], points_)
    call given%take_size('max_coefficients', max_coefficients, max_coefficients_)
    if (present(u_periodic)) options%u_periodic = merge(1_c_int32_t, 0_c_int32_t, u_periodic)
    if (present(v_periodic)) options%v_periodic = merge(1_c_int32_t, 0_c_int32_t, v_periodic)
    if (present(v_degree)) options%v_degree = narrow(v_degree)
    options%max_coefficients = max_coefficients_
    if (present(u_start_edge)) options%u_start_edge = u_start_edge%handle()
    if (present(u_end_edge)) options%u_end_edge = u_end_edge%handle()
    if (present(v_start_edge)) options%v_start_edge = v_start_edge%handle()
    if (present(v_end_edge)) options%v_end_edge = v_end_edge%handle()
    if (present(u_start_neighbour)) options%u_start_neighbour = u_start_neighbour%handle()
    if (present(u_end_neighbour)) options%u_end_neighbour = u_end_neighbour%handle()
    if (present(v_start_neighbour)) options%v_start_neighbour = v_start_neighbour%handle()
    if (present(v_end_neighbour)) options%v_end_neighbour = v_end_neighbour%handle()
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_cloud(given%n, points_%reals, or_default(degree, 3), tolerance, &
        options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_cloud

  recursive function make_fit_dierckx(x, y, s, sigma, degree, periodic, parameterization, &
        extrapolation, least_squares, period, max_knots, progress, stat, errmsg) result(curve)
    real(c_double), target, intent(in), optional :: x(:)
    real(c_double), target, intent(in) :: y(..)
    real(c_double), intent(in) :: s
    real(c_double), target, intent(in), optional :: sigma(:)
    integer, intent(in), optional :: degree
    logical, intent(in), optional :: periodic
    integer, intent(in), optional :: parameterization
    integer, intent(in), optional :: extrapolation
    logical, intent(in), optional :: least_squares
    real(c_double), intent(in), optional :: period
    integer, intent(in), optional :: max_knots
    procedure(shinai_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_curve) :: curve
    type(arguments), target :: given
    type(shinai_dierckx_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: sigma_
    integer(c_size_t) :: max_knots_
    type(c_ptr) :: made
    integer :: status
    call given%measure_points('y', y)
    call given%take_reals('x', x, [given%n], x_)
    call given%take_reals('y', y, [given%dim, given%values], y_)
    call given%take_reals('sigma', sigma, [given%n], sigma_)
    call given%take_size('max_knots', max_knots, max_knots_)
    if (present(periodic)) options%periodic = merge(1_c_int32_t, 0_c_int32_t, periodic)
    if (present(parameterization)) options%parameterization = narrow(parameterization)
    if (present(extrapolation)) options%extrapolation = narrow(extrapolation)
    if (present(least_squares)) options%least_squares = merge(1_c_int32_t, 0_c_int32_t, &
        least_squares)
    if (present(period)) options%period = period
    options%max_knots = max_knots_
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (given%is_refused(stat, errmsg)) return
    status = raw_fit_dierckx(given%n, given%dim, x_%reals, y_%reals, sigma_%reals, &
        or_default(degree, 3), s, options, made)
    call deliver_curve(curve, made, status, stat, errmsg, given)
  end function make_fit_dierckx

  recursive function make_surface_fit_dierckx(x, y, z, sigma, s, degree, y_degree, least_squares, &
        x_extrapolation, y_extrapolation, x_max_knots, y_max_knots, progress, stat, errmsg) &
        result(surface)
    real(c_double), target, intent(in) :: x(:)
    real(c_double), target, intent(in) :: y(:)
    real(c_double), target, intent(in) :: z(..)
    real(c_double), intent(in) :: sigma
    real(c_double), intent(in) :: s
    integer, intent(in), optional :: degree
    integer, intent(in), optional :: y_degree
    logical, intent(in), optional :: least_squares
    integer, intent(in), optional :: x_extrapolation
    integer, intent(in), optional :: y_extrapolation
    integer, intent(in), optional :: x_max_knots
    integer, intent(in), optional :: y_max_knots
    procedure(shinai_progress), optional :: progress
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_surface) :: surface
    type(arguments), target :: given
    type(shinai_surface_dierckx_options) :: options
    type(view), target :: x_
    type(view), target :: y_
    type(view), target :: z_
    integer(c_size_t) :: x_max_knots_
    integer(c_size_t) :: y_max_knots_
    type(c_ptr) :: made
    integer :: status
    call given%measure_grid(x, y, z)
    call given%require_dim(1)
    call given%take_reals('x', x, [given%nx], x_)
    call given%take_reals('y', y, [given%ny], y_)
    call given%take_grid('z', z, [given%dim, given%nx, given%ny], z_)
    call given%take_size('x_max_knots', x_max_knots, x_max_knots_)
    call given%take_size('y_max_knots', y_max_knots, y_max_knots_)
    if (present(y_degree)) options%y_degree = narrow(y_degree)
    if (present(least_squares)) options%least_squares = merge(1_c_int32_t, 0_c_int32_t, &
        least_squares)
    if (present(x_extrapolation)) options%x_extrapolation = narrow(x_extrapolation)
    if (present(y_extrapolation)) options%y_extrapolation = narrow(y_extrapolation)
    options%x_max_knots = x_max_knots_
    options%y_max_knots = y_max_knots_
    if (present(progress)) options%progress = given%relay(progress)
    options%progress_context = c_loc(given)
    if (given%is_refused(stat, errmsg)) return
    status = raw_surface_fit_dierckx(given%nx, x_%reals, given%ny, y_%reals, z_%reals, sigma, &
        or_default(degree, 3), s, options, made)
    call deliver_surface(surface, made, status, stat, errmsg, given)
  end function make_surface_fit_dierckx

end module shinai_methods

! The module to use. `shinai_name` here is `shinai_name` in shinai.h, which documents it. Sizes come
! from the arrays, options are optional arguments, and indices count from 1. Points are y(dim, n),
! and a grid is z(nx, ny). Without `stat`, an error stops the program with its message.
module shinai
  use shinai_c, only: SHINAI_VERSION_MAJOR, SHINAI_VERSION_MINOR, SHINAI_VERSION_PATCH, &
        SHINAI_VERSION_COMBINED, SHINAI_MAX_DEGREE, SHINAI_EXTRAPOLATE_DEFAULT, &
        SHINAI_EXTRAPOLATE_EXTEND, SHINAI_EXTRAPOLATE_LINEAR, SHINAI_EXTRAPOLATE_HOLD, &
        SHINAI_EXTRAPOLATE_ZERO, SHINAI_EXTRAPOLATE_ERROR, SHINAI_EXTRAPOLATE_WRAP, &
        SHINAI_PARAMETERS_CHORD_LENGTH, SHINAI_PARAMETERS_CENTRIPETAL, SHINAI_PARAMETERS_UNIFORM, &
        SHINAI_MINIMUM, SHINAI_MAXIMUM, SHINAI_END_NOT_A_KNOT, SHINAI_END_CLAMPED, &
        SHINAI_END_HIGH_DERIVATIVES, SHINAI_END_NATURAL, SHINAI_SLOPES_PCHIP, &
        SHINAI_SLOPES_STEFFEN, SHINAI_SLOPES_AKIMA, SHINAI_SLOPES_MAKIMA, &
        SHINAI_SHAPE_INCREASING, SHINAI_SHAPE_DECREASING, SHINAI_SHAPE_CONVEX, &
        SHINAI_SHAPE_CONCAVE, SHINAI_SHAPE_NONNEGATIVE, SHINAI_KEEP_NOTHING, &
        SHINAI_KEEP_MONOTONICITY, SHINAI_KEEP_CONVEXITY, SHINAI_KEEP_SHAPE, SHINAI_AXIS_X, &
        SHINAI_AXIS_Y, SHINAI_SCORE_SIGNED_SUMS, SHINAI_SCORE_SQUARES, SHINAI_MAX_RANK, &
        SHINAI_OK, SHINAI_TARGET_NOT_REACHED, SHINAI_LIMIT_REACHED, SHINAI_SCALED, &
        SHINAI_CANCELLED, SHINAI_FALLBACK, SHINAI_REGULARIZED, SHINAI_ERROR_NULL_POINTER, &
        SHINAI_ERROR_BAD_SIZE, SHINAI_ERROR_BAD_DEGREE, SHINAI_ERROR_NOT_FINITE, &
        SHINAI_ERROR_BAD_VALUE, SHINAI_ERROR_BAD_OPTION, SHINAI_ERROR_TOO_FEW_POINTS, &
        SHINAI_ERROR_TIED_SITES, SHINAI_ERROR_BAD_KNOTS, SHINAI_ERROR_UNDETERMINED, &
        SHINAI_ERROR_OUT_OF_DOMAIN, SHINAI_ERROR_BUFFER_TOO_SMALL, SHINAI_ERROR_UNSUPPORTED, &
        SHINAI_ERROR_OVERFLOW, SHINAI_ERROR_OUT_OF_MEMORY, SHINAI_ERROR_INTERNAL
  use shinai_arguments, only: shinai_function, shinai_progress
  use shinai_curves, only: shinai_curve
  use shinai_kernels, only: shinai_kernel_axis
  use shinai_loading
  use shinai_methods
  use shinai_parts
  use shinai_reports, only: shinai_report
  use shinai_surfaces, only: shinai_surface
  use shinai_tables, only: shinai_table, shinai_table_interpolate
  implicit none
end module shinai
