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
