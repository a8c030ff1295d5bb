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
