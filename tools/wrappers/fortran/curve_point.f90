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
