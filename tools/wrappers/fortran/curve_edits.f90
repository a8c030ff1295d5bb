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
